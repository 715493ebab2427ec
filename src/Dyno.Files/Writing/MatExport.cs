using System.Runtime.InteropServices;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Reading;
using Dyno.Files.Units;

namespace Dyno.Files.Writing;

/// <summary>
/// Writes a table as a level 5 MAT file: a variable for each column and for each condition, and a struct of units.
/// </summary>
internal static class MatExport
{
    /// <summary>A variable must stay under 2 GiB.</summary>
    public const int MaxRows = 268_000_000;

    /// <summary>The numbers among the notes, other than the conditions.</summary>
    private static readonly Dictionary<string, string> SourceUnits = new()
    {
        ["cut"] = "",
        ["recording"] = "",
        ["rate_hz"] = "Hz",
    };

    public static void RequireFit(ExportTable table)
    {
        if (table.RowCount > MaxRows)
        {
            throw new InputException(
                "too-many-rows",
                $"These are {table.RowCount} rows, and a variable in a MAT file holds {MaxRows}. Export one cut, or "
                    + $"as .parquet, which MATLAB reads with parquetread."
            );
        }
    }

    public static void Write(ExportTable table, Stream output)
    {
        RequireFit(table);
        string[] keys = [.. table.Columns.Select(column => column.Name), .. table.About.Select(note => note.Name)];
        var names = MatNames.Of(keys);
        WriteColumns(table, names, output);
        foreach (var (name, (key, value)) in names.Skip(table.Columns.Count).Zip(table.About))
            output.Write(Note(name, key, value));

        var units = table.Columns.Select(column => column.Unit).Concat(table.About.Select(n => UnitOf(n.Name) ?? ""));
        output.Write(MatElements.Struct(MatLayout.Units, [.. names.Zip(units)]));
        var renamed = names.Zip(keys).Where(pair => pair.First != pair.Second).ToList();
        if (renamed.Count > 0)
            output.Write(MatElements.Struct(MatLayout.OriginalNames, renamed));
    }

    /// <summary>Rows arrive in blocks and leave column by column, so the numbers wait on the disk.</summary>
    private static void WriteColumns(ExportTable table, string[] names, Stream output)
    {
        using var spool = MatLayout.Scratch(FolderOf(output));
        var texts = table.Columns.Select(column => column.IsText ? new List<string?>() : null).ToList();
        List<int> lengths = [];
        foreach (var block in table.Blocks)
        {
            var length = block[0]!.Length;
            lengths.Add(length);
            foreach (var (cells, held) in block.Zip(texts))
            {
                if (held is null)
                    spool.Write(MemoryMarshal.AsBytes<double>(Known((double[]?)cells ?? RowBlock.Missing(length))));
                else
                    held.AddRange((string?[]?)cells ?? new string?[length]);
            }
        }

        output.Write(MatElements.Header());
        var spooled = texts.Count(held => held is null);
        var place = 0;
        foreach (var (column, name, held) in table.Columns.Zip(names, texts))
        {
            if (held is null)
            {
                output.Write(MatElements.StartOfNumbers(name, lengths.Sum()));
                CopyColumn(spool, lengths, place++, spooled, output);
            }
            else if (column.IsBoolean)
            {
                output.Write(MatElements.Logicals(name, held.ConvertAll(text => text == "true")));
            }
            else
            {
                output.Write(MatElements.Texts(name, held));
            }
        }
    }

    private static void CopyColumn(FileStream spool, List<int> lengths, int column, int columns, Stream output)
    {
        var buffer = new byte[lengths.DefaultIfEmpty().Max() * sizeof(double)];
        var start = 0L;
        foreach (var bytes in lengths.Select(length => length * sizeof(double)))
        {
            spool.Position = start + (long)column * bytes;
            spool.ReadExactly(buffer, 0, bytes);
            output.Write(buffer, 0, bytes);
            start += (long)columns * bytes;
        }
    }

    /// <summary>The output's own disk is preferred, because the folder for temporary files may be in memory.</summary>
    private static string? FolderOf(Stream output) =>
        output is FileStream { CanSeek: true } file && !file.Name.StartsWith("/dev/", StringComparison.Ordinal)
            ? Path.GetDirectoryName(file.Name)
            : null;

    private static double[] Known(double[] values) =>
        Array.Exists(values, double.IsInfinity)
            ? Array.ConvertAll(values, value => double.IsFinite(value) ? value : double.NaN)
            : values;

    private static byte[] Note(string name, string key, string value)
    {
        if (key == "simulated")
            return MatElements.Logicals(name, [value == "true"]);
        return UnitOf(key) is not null && double.TryParse(value, CultureInfo.InvariantCulture, out var number)
            ? MatElements.Number(name, number)
            : MatElements.Text(name, value);
    }

    /// <summary>Null for a note that is text, even if it reads like a number.</summary>
    private static string? UnitOf(string key) =>
        DetailsEdit.NameOf(key) is { } name
            ? DetailsEdit.DimensionOf(name)?.Unit()
            : SourceUnits.GetValueOrDefault(key);
}
