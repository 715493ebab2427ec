using System.Text;
using Dyno.Analysis;

namespace Dyno.Files.Writing;

/// <summary>A kind of file that a table can be written as. Its name is its extension.</summary>
internal sealed record ExportFormat(string Name, string MediaType)
{
    public static ExportFormat Csv { get; } = new("csv", "text/csv; charset=utf-8");

    public static ExportFormat Tsv { get; } = new("tsv", "text/tab-separated-values; charset=utf-8");

    public static ExportFormat Xlsx { get; } =
        new("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    public static ExportFormat Parquet { get; } = new("parquet", "application/vnd.apache.parquet");

    public static ExportFormat Mat { get; } = new("mat", "application/x-matlab-data");

    public static IReadOnlyList<ExportFormat> All { get; } = [Csv, Tsv, Xlsx, Parquet, Mat];

    /// <summary>Text has no place for the units and conditions.</summary>
    public bool IsText => this == Csv || this == Tsv;

    /// <summary>The table for a paper. It is made from cuts and not from a table, so it is not in the list.</summary>
    public static ExportFormat Latex { get; } = new("tex", "application/x-tex");

    /// <summary>A name without an extension, such as a device's, gets CSV.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="others">Further formats, which the caller writes itself.</param>
    public static ExportFormat OfFile(string path, params ExportFormat[] others)
    {
        var extension = Path.GetExtension(OutputFile.NotOfStore(path)).ToLowerInvariant();
        if (extension == "")
            return Csv;
        var known = All.Concat(others).Select(format => (Extension: "." + format.Name, Format: format)).ToList();
        known.Insert(known.FindIndex(each => each.Format == Tsv) + 1, (".txt", Tsv));
        return known.Find(each => each.Extension == extension).Format
            ?? throw new InputException(
                "unknown-format",
                $"This command does not write {extension} files. End the name in "
                    + $"{string.Join(", ", known[..^1].Select(each => each.Extension))} or {known[^1].Extension}."
            );
    }

    /// <exception cref="InputException">The table is too large for the format.</exception>
    public void RequireFit(ExportTable table)
    {
        if (this == Xlsx)
            WorkbookWriter.RequireFit(table);
        else if (this == Mat)
            MatExport.RequireFit(table);
    }

    public void Write(ExportTable table, Stream output, bool decimalComma = false)
    {
        if (IsText)
            new CsvWriter(decimalComma, tabs: this == Tsv).Write(table, output);
        else if (this == Xlsx)
            WorkbookWriter.Write([("Data", table)], output);
        else if (this == Mat)
            MatExport.Write(table, output);
        else
            ParquetExport.Write(table, output);
    }

    /// <summary>
    /// Writes the file, and beside text its notes, or neither. Returns the name of the notes' file, if any.
    /// </summary>
    public string? Save(ExportTable table, string path, bool force, bool decimalComma = false)
    {
        RequireFit(table);
        var notes = IsText && Path.HasExtension(path) ? path + ExportNotes.Suffix : null;
        OutputFile.Write(path, force, output =>
        {
            if (notes is null)
            {
                Write(table, output, decimalComma);
                return;
            }

            // Nested, so that both names are checked before the first row, and a failure leaves neither file.
            OutputFile.Write(notes, force, beside =>
            {
                Write(table, output, decimalComma);
                output.Flush();
                beside.Write(Encoding.UTF8.GetBytes(ExportNotes.Of(table).ToJson()));
            });
        });
        return notes;
    }
}
