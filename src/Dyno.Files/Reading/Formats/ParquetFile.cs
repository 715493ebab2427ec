using System.Numerics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Writing;
using Parquet;
using Parquet.Schema;

namespace Dyno.Files.Reading.Formats;

/// <summary>A Parquet file of flat columns, read one row group at a time.</summary>
internal sealed class ParquetFile : RecordingFile
{
    private const long MaxGroupBytes = 1L << 30;

    private readonly InputFile input;
    private readonly ParquetReader reader;
    private readonly DataField[] fields;
    private readonly long rows;
    private readonly long?[] firstTicks;
    private readonly Dictionary<int, long> origins = [];
    private readonly Dictionary<int, StampClock> stampClocks = [];
    private long done;

    private ParquetFile(InputFile input)
    {
        this.input = input;
        reader = ParquetReader.CreateAsync(input.Stream).GetAwaiter().GetResult();
        fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        firstTicks = new long?[fields.Length];
        var groups = reader.Metadata!.RowGroups;
        if (fields.Length > SourceLayout.MaxColumns)
            throw TableShape.TooWide(input, fields.Length);
        if (
            groups.Exists(group =>
                group.NumRows < 0
                || (double)group.NumRows * fields.Length * sizeof(double) > MaxGroupBytes
                || group.Columns.Exists(column => column.MetaData?.TotalUncompressedSize > MaxGroupBytes)
            )
        )
        {
            throw input.Error(
                "file-too-large",
                $"a row group unpacks to more than 1 GB. Write the file with smaller row groups."
            );
        }
        rows = groups.Sum(group => group.NumRows);
        if (rows == 0 || fields.Length == 0)
        {
            throw input.Error(
                "no-samples",
                $"this Parquet file has no rows of plain columns. Give each channel a column of its own."
            );
        }

        Layout = Described(
            FindLayout(groups.FindIndex(group => group.NumRows > 0)),
            ExportNotes.FromJson(reader.CustomMetadata.GetValueOrDefault(ExportNotes.ParquetKey))
        );
    }

    public override string Format => "parquet";

    protected override string[] UsedOptions => [];

    public override SourceLayout Layout { get; }

    public override double Progress => (double)done / rows;

    public static RecordingFile Open(InputFile input) => Guarded(input, () => new ParquetFile(input));

    public override void Dispose()
    {
        reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        input.Dispose();
    }

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        for (var group = 0; group < reader.RowGroupCount; group++)
        {
            var columns = Guarded(input, () => ReadColumns(group));
            for (var from = 0; from < columns[0].Length; from += Rows.MaxCount)
            {
                var to = Math.Min(columns[0].Length, from + Rows.MaxCount);
                done += to - from;
                yield return new Rows(Array.ConvertAll(columns, column => column[from..to]));
            }
        }
    }

    /// <summary>
    /// Parquet.Net never returns from some damaged page headers and cannot be cancelled, so it is abandoned.
    /// </summary>
    private static T Guarded<T>(InputFile input, Func<T> read) =>
        input.Guarded("a Parquet file", "Check that it was saved or copied completely.", () =>
            Task
                .Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .WaitAsync(TimeSpan.FromSeconds(20 + input.Length / 1e6))
                .GetAwaiter()
                .GetResult()
        );

    private static bool IsClock(DataField field) =>
        field.ClrType == typeof(DateTime) || field.ClrType == typeof(TimeSpan) || field.ClrType == typeof(TimeOnly);

    private static double[] Numbers<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, INumberBase<T> =>
        Values<T>(group, field, value => T.IsFinite(value) ? double.CreateTruncating(value) : double.NaN);

    private static double[] Values<T>(ParquetRowGroupReader group, DataField field, Func<T, double> convert)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            group.ReadAsync<T>(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
            return Array.ConvertAll(optional, value => value is { } given ? convert(given) : double.NaN);
        }
        var values = new T[group.RowCount];
        group.ReadAsync(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
        return Array.ConvertAll(values, value => convert(value));
    }

    private static string?[] Texts(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
        return texts;
    }

    private static bool IsText(DataField field) =>
        field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    private static string? UnitOf(DataField field) =>
        IsClock(field)
            ? "s"
            : (field as TimeDataField)?.Precision switch
            {
                TimeUnitPrecision.Millis => "ms",
                TimeUnitPrecision.Micros => "us",
                TimeUnitPrecision.Nanos => "ns",
                _ => null,
            };

    /// <summary>The time is the first column of time stamps, else the first of durations, else found by name.</summary>
    private SourceLayout FindLayout(int firstGroup)
    {
        var arrow = ArrowSchema.UnitsIn(reader.CustomMetadata.GetValueOrDefault(ArrowSchema.ParquetKey));
        var columns = Array.ConvertAll(fields, field =>
            Heading.Parse(field.Name, UnitOf(field) ?? arrow.GetValueOrDefault(field.Name).Unit)
        );
        using var group = reader.OpenRowGroupReader(firstGroup);
        var layout = new SourceLayout(columns);
        if (Array.FindIndex(fields, IsClock) is >= 0 and var clock)
        {
            ReadColumn(group, clock);
            var ticks = fields[clock].ClrType == typeof(DateTime) ? firstTicks[clock] : null;
            return layout with { TimeColumn = clock, Started = ticks is { } t ? new(t, TimeSpan.Zero) : null };
        }

        var named = ColumnSet.Resolve(layout, new()).Time;
        var duration = Array.FindIndex(fields, f => f is TimeDataField || arrow.GetValueOrDefault(f.Name).IsDuration);
        if (named is not { } time)
            return duration < 0 ? layout : layout with { TimeColumn = duration };
        if (IsText(fields[time]))
        {
            var stamps = Texts(group, fields[time])
                .Take(2000)
                .Select(t => Stamp.Parse(t ?? ""))
                .OfType<Stamp>()
                .ToList();
            if (stamps.Count == 0)
                return layout;
            stampClocks[time] = new StampClock(stamps);
            columns[time] = columns[time] with { Unit = "s" };
            return layout with { TimeColumn = time, Started = stamps[0].Moment };
        }

        long? first = null;
        if (fields[time].ClrType == typeof(long))
            Values<long>(group, fields[time], value => first ??= value);
        if (UnixNanoseconds.Of(time, columns[time], first ?? 0) is not { } unix)
            return layout;
        origins[time] = unix.Origin;
        return unix.AddTo(layout, Notices);
    }

    private double[][] ReadColumns(int index)
    {
        using var group = reader.OpenRowGroupReader(index);
        return [.. fields.Select((_, column) => group.RowCount == 0 ? [] : ReadColumn(group, column))];
    }

    private double[] ReadColumn(ParquetRowGroupReader group, int column)
    {
        var field = fields[column];
        double Elapsed(long ticks) => (ticks - (firstTicks[column] ??= ticks)) / (double)TimeSpan.TicksPerSecond;
        if (stampClocks.TryGetValue(column, out var clock))
        {
            return
            [
                .. Texts(group, field).Select(t => Stamp.Parse(t ?? "") is { } at ? clock.SecondsAt(at) : double.NaN),
            ];
        }
        var origin = origins.GetValueOrDefault(column);
        return field.ClrType.Name switch
        {
            nameof(Double) => Numbers<double>(group, field),
            nameof(Single) => Numbers<float>(group, field),
            nameof(Decimal) => Numbers<decimal>(group, field),
            nameof(SByte) => Numbers<sbyte>(group, field),
            nameof(Byte) => Numbers<byte>(group, field),
            nameof(Int16) => Numbers<short>(group, field),
            nameof(UInt16) => Numbers<ushort>(group, field),
            nameof(Int32) => Numbers<int>(group, field),
            nameof(UInt32) => Numbers<uint>(group, field),
            nameof(Int64) => Values<long>(group, field, value => value - origin),
            nameof(UInt64) => Numbers<ulong>(group, field),
            nameof(Boolean) => Values<bool>(group, field, value => value ? 1 : 0),
            nameof(DateTime) => Values<DateTime>(group, field, value => Elapsed(value.Ticks)),
            nameof(TimeSpan) => Values<TimeSpan>(group, field, value => Elapsed(value.Ticks)),
            nameof(TimeOnly) => Values<TimeOnly>(group, field, value => Elapsed(value.Ticks)),
            _ => RowBlock.Missing((int)group.RowCount),
        };
    }
}
