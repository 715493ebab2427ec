using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Formats;

/// <summary>
/// A text export of Kistler DynoWare: one file, or NAME_hdr.csv with NAME_1.csv and so on for its cycles.
/// </summary>
internal sealed partial class DynoWareFile(InputFile input, TextBody body) : TextRecording(input, body)
{
    private const string Signature = "DynoWare";
    private const string CycleKey = "Cycle No";

    private readonly DoubledCommas commas = new();
    private int cycles = 1;

    public override string Format => "dynoware";

    public override double Progress => (Math.Max(PartsRead, 0) + base.Progress) / Math.Max(DataFiles.Count, 1);

    protected override bool HasPlainRows => !CommaForBoth;

    private bool CommaForBoth { get; init; }

    private double StatedSamples { get; init; }

    private int PartsRead => DataFiles.ToList().IndexOf(Input.Path);

    /// <summary>The header's file, if this one is named like a cycle of a split export.</summary>
    public static string? HeaderOf(string path) =>
        PartSuffix().IsMatch(path) ? PartSuffix().Replace(path, "_hdr${extension}") : null;

    /// <summary>The layout of a .dwd file is not published, so only its name tells.</summary>
    public static RecordingFile? RefuseNative(InputFile input) =>
        input.Path.EndsWith(".dwd", StringComparison.OrdinalIgnoreCase) && !input.Start.StartsWith("DynoWare,"u8)
            ? throw input.Error(
                "unusable-file",
                $"Dyno cannot read DynoWare's own format. Open it in DynoWare and export it as CSV or text."
            )
            : null;

    public static RecordingFile? TryOpen(InputFile input)
    {
        if (StartsCycle(input.Head[0].Text))
        {
            using var header =
                HeaderOf(input.Path) is { } path && File.Exists(path) ? InputFile.Open(path, input.Options) : null;
            return Open(input, header?.Head ?? [], []);
        }
        if (!input.Head.Take(2).Any(line => FirstLine().IsMatch(line.Text)))
            return null;
        if (input.Head.Any(line => StartsCycle(line.Text)))
            return Open(input, input.Head, []);
        if (!HeaderSuffix().IsMatch(input.Path))
            return input.Head.Any(line => char.IsAsciiDigit(line.Text[0])) ? null : throw NoData(input);

        string PathOf(int cycle) => HeaderSuffix().Replace(input.Path, Invariant($"_{cycle}${{extension}}"));
        var parts = Enumerable.Range(1, int.MaxValue - 1).Select(PathOf).TakeWhile(File.Exists).ToList();
        if (parts.Count == 0)
        {
            throw input.Error(
                "unusable-file",
                $"this is only the header of a DynoWare export. Put {Path.GetFileName(PathOf(1))} beside it."
            );
        }
        var first = InputFile.Open(parts[0], input.Options);
        try
        {
            var file = Open(first, input.Head, parts);
            input.Dispose();
            return file;
        }
        catch
        {
            first.Dispose();
            throw;
        }
    }

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        var padding = new ZeroPadding();
        foreach (var next in padding.Drop(base.ReadBody()))
            yield return next;
        if (padding.Dropped == RowCount)
        {
            throw Input.Error(
                "unusable-file",
                $"every value in it is zero, so nothing was measured. Check the export in DynoWare."
            );
        }

        if (padding.Dropped > 0)
        {
            Notices.Add(
                new Problem(
                    "padding-dropped",
                    $"Dropped {padding.Dropped} rows of zeros that pad the export to its nominal measuring time."
                )
            );
        }
        if (StatedSamples > 0 && StatedSamples * cycles != RowCount && StatedSamples != RowCount)
        {
            Notices.Add(
                new Problem(
                    "other-sample-count",
                    $"The header states {StatedSamples * cycles} samples, but the file has {RowCount}."
                )
            );
        }
    }

    protected override LineKind ReadLine(TextLine line, TextLines lines, Span<double> row)
    {
        if (StartsCycle(line.Text))
        {
            cycles++;
            return LineKind.Segment;
        }
        var cells = Separator.Split(line.Text, Body.Separator);
        if (cells[0] == Layout.Columns[0].Name)
        {
            return cells
                .Take(row.Length)
                .Select(title => Heading.Parse(title).Name)
                .SequenceEqual(Layout.Columns.Select(column => Heading.Parse(column.Name).Name))
                ? LineKind.Segment
                : throw Input.Error(
                    "unusable-file",
                    line.Number,
                    $"this cycle does not have the same channels as the first. Export each cycle by itself."
                );
        }
        if (cells[0] == Layout.Columns[0].Unit)
            return LineKind.Ignored;
        if (!CommaForBoth)
            return base.ReadLine(line, lines, row);

        var ways = commas.Join(cells.AsSpan(0, new TableRow(line.Number, cells).Width), row);
        if (ways > 1 && line.Ended)
        {
            throw Input.Error(
                "unusable-file",
                line.Number,
                $"\"{Cell.Shorten(line.Text)}\" has commas both between and inside its numbers, and splits in more "
                    + $"than one way. Set the decimal symbol to a point in the regional settings of Windows, and "
                    + $"export it from DynoWare again."
            );
        }
        // Nothing shows whether such a row is whole, except its line end.
        return ways == 1 && line.Ended ? LineKind.Sample : LineKind.Skipped;
    }

    protected override InputFile? NextFile() =>
        PartsRead + 1 < DataFiles.Count ? InputFile.Open(DataFiles[PartsRead + 1], Input.Options) : null;

    private static bool StartsCycle(string line) =>
        line.TrimStart('"').StartsWith(CycleKey, StringComparison.OrdinalIgnoreCase);

    private static InputException NoData(InputFile input) =>
        input.Error(
            "unusable-file",
            $"this DynoWare export has no data under its header. Export it again, or name the file that ends in "
                + $"_1.csv."
        );

    private static DynoWareFile Open(InputFile input, IReadOnlyList<TextLine> header, List<string> parts)
    {
        var lines = input.Head.SkipWhile(line => !StartsCycle(line.Text)).ToList();
        var separator = lines.FirstOrDefault()?.Text.FirstOrDefault(letter => letter is ',' or ';' or '\t') ?? default;
        separator = separator == default ? ',' : separator;
        var rows = lines
            .Skip(1)
            .Select(line => new TableRow(line.Number, Separator.Split(line.Text, separator)))
            .Where(row => row.Width > 0)
            .ToList();
        var first = rows.FindIndex(row => Cell.IsNumber(row[0]));
        if (first < 1 || rows[0].Width < 2)
            throw NoData(input);

        string Setting(string key) =>
            header
                .Take(40)
                .Select(line => Separator.Split(line.Text, separator))
                .Where(cells => cells[0].StartsWith(key, StringComparison.OrdinalIgnoreCase))
                .Select(cells => string.Join(',', cells.Skip(1)).Trim(','))
                .FirstOrDefault("");

        var columns = rows[0]
            .Cells.Take(rows[0].Width)
            .Select((name, c) => Heading.Parse(name, first > 1 ? rows[1][c] : null));
        var data = rows.FindAll(row => Cell.IsNumber(row[0]));
        var layout = new SourceLayout([.. columns])
        {
            TimeColumn = 0,
            RateHz = Cell.Number(Setting("Sampling rate").Replace(',', '.'), '.') is > 0 and var rate ? rate : null,
            Started = Stamp.MomentOf(Setting("Date:").Replace(", ", ",").Replace(",", ", "), Setting("Time:")),
        };
        var reader = new RowReader(input, RowReader.Numbers(rows[0].Width), data, separator == ',' ? '.' : ',');
        return new DynoWareFile(input, new TextBody(layout, rows[first].Line, separator, reader))
        {
            CommaForBoth =
                separator == ','
                && data.Exists(row => row.Width > rows[0].Width)
                && !data.Exists(row => row.Cells.Any(cell => cell.Contains('.'))),
            StatedSamples = Cell.Number(Setting("Samples per channel"), '.'),
            DataFiles = parts,
        };
    }

    [GeneratedRegex("^\"?" + Signature + "\"?[,;\t]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FirstLine();

    [GeneratedRegex(@"_[0-9]+(?<extension>\.\w+)$")]
    private static partial Regex PartSuffix();

    [GeneratedRegex(@"_hdr(?<extension>\.\w+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HeaderSuffix();
}
