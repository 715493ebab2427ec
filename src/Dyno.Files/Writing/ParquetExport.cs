using Parquet;
using Parquet.Schema;

namespace Dyno.Files.Writing;

/// <summary>
/// Streams a table into a Parquet file. An unknown value is null, and the notes are in the file's metadata.
/// </summary>
internal static class ParquetExport
{
    private const int GroupValues = 1 << 20;
    private const int MaxGroupRows = 1 << 17;

    public static void Write(ExportTable table, Stream output) => WriteAsync(table, output).GetAwaiter().GetResult();

    private static async Task WriteAsync(ExportTable table, Stream output)
    {
        var names = new HashSet<string>();
        string Unique(string name) => names.Add(name) ? name : Unique(name + "_");
        var fields = table
            .Columns.Select(column => new DataField(
                Unique(column.Name),
                column.IsBoolean && table.TrueBooleans ? typeof(bool)
                    : column.IsText ? typeof(string)
                    : typeof(double?)
            ))
            .ToArray();
        var capacity = (int)Math.Clamp(table.RowCount, 1, Math.Min(MaxGroupRows, GroupValues / fields.Length));
        var held = table
            .Columns.Select(Array (column) => column.IsText ? new string?[capacity] : new double?[capacity])
            .ToArray();

        await using var writer = await ParquetWriter
            .CreateAsync(new ParquetSchema(fields), output)
            .ConfigureAwait(false);
        writer.CustomMetadata = new Dictionary<string, string>
        {
            [ExportNotes.ParquetKey] = ExportNotes.Of(table).ToJson(),
        };
        var filled = 0;
        foreach (var block in table.Blocks)
        {
            for (var from = 0; from < block[0]!.Length; )
            {
                var count = Math.Min(block[0]!.Length - from, capacity - filled);
                for (var c = 0; c < held.Length; c++)
                    Copy(block[c], from, held[c], filled, count);
                from = from + count;
                filled = (filled + count) % capacity;
                if (filled == 0)
                    await WriteGroup(writer, fields, held, capacity).ConfigureAwait(false);
            }
        }
        if (filled > 0)
            await WriteGroup(writer, fields, held, filled).ConfigureAwait(false);
    }

    private static void Copy(Array? source, int from, Array target, int to, int count)
    {
        if (source is null)
        {
            Array.Clear(target, to, count);
        }
        else if (source is double[] numbers && target is double?[] optional)
        {
            for (var i = 0; i < count; i++)
                optional[to + i] = double.IsFinite(numbers[from + i]) ? numbers[from + i] : null;
        }
        else
        {
            Array.Copy(source, from, target, to, count);
        }
    }

    private static ReadOnlyMemory<bool> Booleans(string?[] words, int rows) =>
        Array.ConvertAll(words[..rows], word => word == "true");

    private static async Task WriteGroup(ParquetWriter writer, DataField[] fields, Array[] columns, int rows)
    {
        using var group = writer.CreateRowGroup();
        foreach (var (field, column) in fields.Zip(columns))
        {
            if (column is double?[] numbers)
                await group.WriteAsync<double>(field, numbers.AsMemory(0, rows)).ConfigureAwait(false);
            else if (field.ClrType == typeof(bool))
                await group.WriteAsync<bool>(field, Booleans((string?[])column, rows)).ConfigureAwait(false);
            else
                await group.WriteAsync(field, ((string?[])column)[..rows]).ConfigureAwait(false);
        }
    }
}
