using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;

namespace Dyno.Files.Reading.Tables;

/// <summary>Makes a recording of a table: its columns, its clock and the reader of its rows.</summary>
internal static class TableRecording
{
    /// <summary>Trailing comments are left out.</summary>
    public static (SourceLayout Layout, RowReader Reader) ToRecording(
        this TableShape shape,
        InputFile input,
        char? likelyMark
    )
    {
        var columns = WithUnitsOfCells(shape);
        var scale = StatedScale.Apply(columns, shape);
        var count = CountWithoutRemarks(shape, columns);
        var clock = shape.Kinds.ToList().IndexOf(CellKind.Clock);
        var dates = clock < 0 ? SerialDates.Find(columns[..count], shape.Data) : null;
        var unix = FindNanoseconds(shape, columns[..count]);
        Field FieldOf(CellKind kind, int c) =>
            kind switch
            {
                // A named column that is empty so far stays: its values may start further down.
                CellKind.Missing => new(CellKind.Number, c),
                CellKind.Clock when c != clock => new(CellKind.Text, c),
                _ => new(kind, c) { Origin = unix.Find(time => time.Column == c)?.Origin ?? 0 },
            };
        var reader = new RowReader(input, [.. shape.Kinds.Take(count).Select(FieldOf)], shape.Data, likelyMark)
        {
            EndsInText = count < shape.Kinds.Count,
            Dates = dates,
            Columns = columns,
        };
        if (scale is not null)
            reader.Notices.Add(scale);

        var time = clock < 0 ? dates?.Column : clock;
        if (time is { } seconds)
            columns[seconds] = columns[seconds] with { Unit = "s" };
        var layout = new SourceLayout(columns[..count])
        {
            TimeColumn = time,
            Started = clock < 0 ? dates?.Started : FirstMoment(shape, clock),
        };
        return (unix.Aggregate(layout, (sofar, column) => column.AddTo(sofar, reader.Notices)), reader);
    }

    private static List<Channel> WithUnitsOfCells(TableShape shape)
    {
        string? Commonest(int c) =>
            shape
                .Data.Select(row => NumberUnits.Split(row[c])?.Unit)
                .OfType<string>()
                .CountBy(unit => unit)
                .DefaultIfEmpty()
                .MaxBy(count => count.Value)
                .Key;
        return
        [
            .. shape.Columns.Select(
                (column, c) =>
                    column.Unit is null && shape.Kinds[c] == CellKind.Number
                        ? column with
                        {
                            Unit = Commonest(c),
                        }
                        : column
            ),
        ];
    }

    private static int CountWithoutRemarks(TableShape shape, List<Channel> columns)
    {
        bool HoldsRemarks(int c) =>
            shape.Kinds[c] == CellKind.Text
            || (
                shape.Kinds[c] == CellKind.Missing
                && columns[c].Name.ToUpperInvariant().TrimEnd('S') is "" or "COMMENT" or "NOTE" or "REMARK"
            );
        var count = shape.Kinds.Count;
        while (count > 1 && HoldsRemarks(count - 1))
            count--;
        return count;
    }

    private static List<UnixNanoseconds> FindNanoseconds(TableShape shape, List<Channel> columns) =>
        [
            .. columns
                .Select(
                    (column, c) =>
                        long.TryParse(shape.Data[0][c], CultureInfo.InvariantCulture, out var first)
                        && shape.Kinds[c] == CellKind.Number
                            ? UnixNanoseconds.Of(c, column, first)
                            : null
                )
                .OfType<UnixNanoseconds>(),
        ];

    /// <summary>The date may stand in the column before the clock.</summary>
    private static DateTimeOffset? FirstMoment(TableShape shape, int clock)
    {
        var start = shape.Data.First(row => Stamp.Parse(row[clock]) is not null);
        return Stamp.MomentOf(clock > 0 ? start[clock - 1] : null, start[clock]);
    }
}
