using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Formats;

/// <summary>
/// An ASCII export of HBM catman: settings, names, units, some thirty rows about each channel, and the data.
/// </summary>
internal sealed partial class CatmanFile(InputFile input, TextBody body, long? statedRows) : TextRecording(input, body)
{
    public override string Format => "catman";

    public static RecordingFile? TryOpen(InputFile input)
    {
        if (!input.Head[0].Text.StartsWith("HBM_CATMAN_DATAFILE", StringComparison.OrdinalIgnoreCase))
            return null;
        var settings = input.Head.Take(12).Select(line => Setting().Match(line.Text)).ToList();
        long? Stated(string key) =>
            settings.Find(match => match.Groups["key"].Value == key) is { } found
                ? long.Parse(found.Groups["value"].Value, CultureInfo.InvariantCulture)
                : null;

        var separator = Stated("SEPARATOR") is > 0 and < 128 and var code ? (char)code : '\t';
        var rows = input
            .Head.Skip(settings.FindLastIndex(match => match.Success) + 1)
            .Select(line => new TableRow(line.Number, Separator.Split(line.Text, separator)))
            .ToList();
        var first = rows.FindIndex(row => row.Width > 0 && row.Cells.Take(row.Width).All(Cell.IsNumber));
        if (first < 2 || rows[0].Width == 0 || !settings.Exists(match => match.Success))
        {
            throw input.Error(
                "unusable-file",
                $"names, units or data are missing from the catman export. Export it as ASCII with channel information."
            );
        }
        if (rows[first].Width > rows[0].Width)
        {
            throw input.Error(
                "unusable-file",
                rows[first].Line,
                $"there are more values than channels. Export it with tabs between them."
            );
        }

        var columns = rows[0]
            .Cells.Take(rows[0].Width)
            .Select((name, c) => Heading.Parse(ChannelNumber().Replace(name, ""), rows[1][c]))
            .ToList();
        string? About(string key, int column) =>
            rows[..first]
                .Select(row => row[column])
                .FirstOrDefault(cell => cell.StartsWith(key, StringComparison.Ordinal))
                ?[key.Length..].Trim();
        var rates = columns.Select((_, c) => RateOf(About("dt =", c))).ToList();
        bool IsSlower(int c) => rates[c] < rates.Max();
        var time = Enumerable
            .Range(0, columns.Count)
            .FirstOrDefault(c => columns[c].Unit is "s" or "ms" && !IsSlower(c), -1);

        var layout = new SourceLayout(columns)
        {
            TimeColumn = time < 0 ? null : time,
            RateHz = rates.Max(),
            Started = Stamp.MomentOf(null, About("T0 =", Math.Max(time, 0))),
        };
        var fields = columns.Select((_, c) => new Field(IsSlower(c) ? CellKind.Text : CellKind.Number, c));
        var reader = new RowReader(input, [.. fields], rows[first..], ',');
        var file = new CatmanFile(input, new TextBody(layout, rows[first].Line, separator, reader), Stated("MAXLINES"));
        file.Notices.AddRange(columns.Where((_, c) => IsSlower(c)).Select(SlowerChannel));
        return file;
    }

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        foreach (var next in base.ReadBody())
            yield return next;
        if (statedRows is not null && statedRows != RowCount)
        {
            Notices.Add(
                new Problem(
                    "other-sample-count",
                    $"The header states {statedRows} samples, but the file has {RowCount}."
                )
            );
        }
    }

    private static double? RateOf(string? step) =>
        step?.Split(' ') is [var number, var unit] && Cell.Number(number.Replace(',', '.'), '.') is > 0 and var size
            ? ColumnUnits.TicksPerSecond(unit) / size
            : null;

    [GeneratedRegex(@"^(?<key>CHANNELS|SEPARATOR|MAXLINES):\s*(?<value>[0-9]{1,15})")]
    private static partial Regex Setting();

    [GeneratedRegex(@"\sCH=[0-9]+$")]
    private static partial Regex ChannelNumber();
}
