using System.Text.RegularExpressions;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Formats;

/// <summary>A capture of a serial port whose lines name their values: <c>time:0.0001,fc:12.5,ft:3.1</c>.</summary>
internal sealed partial class LabelledLog(InputFile input, TextBody body, string[] labels) : TextRecording(input, body)
{
    public override string Format => "delimited";

    protected override bool HasPlainRows => false;

    public static RecordingFile? TryOpen(InputFile input)
    {
        var lines = input.Head.Where(line => !Cell.IsComment(line.Text)).ToList();
        var rows = lines
            .Select(line => (line.Number, Parts: Parts(line.Text)))
            .Where(row => row.Parts.Count > 0)
            .ToList();
        // Banners have labels too, but each only once.
        var usual = rows.GroupBy(row => string.Join('\n', row.Parts.Select(part => part.Label)))
            .MaxBy(group => group.Count());
        if (usual is null || (usual.Count() == 1 && lines.Count > 1) || rows.Count * 2 < lines.Count)
            return null;

        var labels = usual.Key.Split('\n');
        var sample = usual.Select(row => new TableRow(row.Number, [.. row.Parts.Select(part => part.Value)])).ToList();
        var layout = new SourceLayout([.. labels.Select(label => Heading.Parse(label))])
        {
            RateHz = DelimitedFile.StatedRate(input.Head.TakeWhile(line => line.Number < sample[0].Line)),
        };
        var reader = new RowReader(input, RowReader.Numbers(labels.Length), sample, '.');
        return new LabelledLog(input, new TextBody(layout, 1, ',', reader), labels);
    }

    protected override LineKind ReadLine(TextLine line, TextLines lines, Span<double> row)
    {
        var cells = new string[labels.Length];
        foreach (var (label, value) in Parts(line.Text))
        {
            var column = Array.IndexOf(labels, label);
            // A label twice means that two lines ran together.
            if (column < 0 || cells[column] is not null)
                return LineKind.Skipped;
            cells[column] = value;
        }
        if (!line.Ended && Body.Reader.IsCutShort([.. cells.OfType<string>()]))
            return LineKind.Skipped;
        return Body.Reader.TryRead(line.Number, [.. cells.Select(cell => cell ?? "")], row)
            ? LineKind.Sample
            : LineKind.Skipped;
    }

    /// <summary>Empty unless the whole line is made of labelled values.</summary>
    private static List<(string Label, string Value)> Parts(string line)
    {
        List<(string, string)> parts = [];
        var end = 0;
        for (var match = LabelledValue().Match(line); match.Success; match = match.NextMatch())
        {
            var value = match.Groups["value"].Value;
            if (!Cell.IsNumber(value) && !Cell.IsMissing(value))
                return [];
            parts.Add((match.Groups["label"].Value.Trim(), value));
            end = match.Index + match.Length;
        }
        return end == line.Length ? parts : [];
    }

    [GeneratedRegex(
        @"\G\s*(?<label>\p{L}[^:=,;\t]{0,60})[:=][ \t]*(?<value>[^\s,;]*(,[0-9]+)?)[\s,;]*",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex LabelledValue();
}
