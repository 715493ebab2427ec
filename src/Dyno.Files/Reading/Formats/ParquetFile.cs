using System.Numerics;
using Dyno.Analysis.Sampling;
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

        var clock = Array.FindIndex(fields, IsClock);
        if (clock >= 0)
            ReadColumns(groups.FindIndex(group => group.NumRows > 0), [clock]);
        var layout = new SourceLayout([
            .. fields.Select(field => ColumnTitle.Parse(field.Name, IsClock(field) ? "s" : null)),
        ])
        {
            TimeColumn = clock < 0 ? null : clock,
            Started =
                clock >= 0 && fields[clock].ClrType == typeof(DateTime) && firstTicks[clock] is { } ticks
                    ? new DateTimeOffset(ticks, TimeSpan.Zero)
                    : null,
        };
        Layout = Described(
            layout,
            ExportNotes.FromJson(reader.CustomMetadata.GetValueOrDefault(ExportNotes.ParquetKey))
        );
    }

    public override string Format => "parquet";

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
            var columns = Guarded(input, () => ReadColumns(group, Enumerable.Range(0, fields.Length)));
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

    private double[][] ReadColumns(int index, IEnumerable<int> columns)
    {
        using var group = reader.OpenRowGroupReader(index);
        return [.. columns.Select(column => group.RowCount == 0 ? [] : ReadColumn(group, column))];
    }

    private double[] ReadColumn(ParquetRowGroupReader group, int column)
    {
        var field = fields[column];
        double Elapsed(long ticks) => (ticks - (firstTicks[column] ??= ticks)) / (double)TimeSpan.TicksPerSecond;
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
            nameof(Int64) => Numbers<long>(group, field),
            nameof(UInt64) => Numbers<ulong>(group, field),
            nameof(Boolean) => Values<bool>(group, field, value => value ? 1 : 0),
            nameof(DateTime) => Values<DateTime>(group, field, value => Elapsed(value.Ticks)),
            nameof(TimeSpan) => Values<TimeSpan>(group, field, value => Elapsed(value.Ticks)),
            nameof(TimeOnly) => Values<TimeOnly>(group, field, value => Elapsed(value.Ticks)),
            _ => RowBlock.Missing((int)group.RowCount),
        };
    }
}
