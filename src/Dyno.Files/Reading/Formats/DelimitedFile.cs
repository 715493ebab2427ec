using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;
using Dyno.Files.Writing;

namespace Dyno.Files.Reading.Formats;

/// <summary>Columns of numbers in text, as spreadsheets, loggers and people write them.</summary>
internal sealed partial class DelimitedFile(InputFile input, TextBody body, LaterHeaders headers)
    : TextRecording(input, body)
{
    public override string Format => "delimited";

    public static RecordingFile Open(InputFile input)
    {
        var head = DelimitedHead.Find(input) ?? throw NoNumbers(input);
        var (layout, reader) = head.Shape.ToRecording(input, head.LikelyMark);
        var above = input.Head.TakeWhile(line => line.Number < head.Shape.Data[0].Line).ToList();
        var notes = ExportNotes.Beside(input.Path, layout.Columns);
        layout = layout with { RateHz = StatedRate(above) };
        var body = new TextBody(notes?.AddTo(layout) ?? layout, head.Shape.FirstLine, head.Separator, reader);
        var headers = new LaterHeaders(input, head.Shape, reader.Fields);
        var file = new DelimitedFile(input, body, headers) { Simulated = notes?.Simulated == true };
        if (head.Warning is not null)
            file.Notices.Add(head.Warning);
        var passedOver = above.Find(line =>
            line.Number < head.Shape.FirstLine
            && !Cell.IsComment(line.Text)
            && Cell.IsValue(Separator.Split(line.Text, head.Separator)[0])
        );
        if (passedOver is not null)
        {
            file.Notices.Add(
                new Problem(
                    "title-line",
                    $"Line {passedOver.Number} was read as a title: \"{Cell.Shorten(passedOver.Text)}\"."
                )
            );
        }
        file.Notices.AddRange(NearlyNumbers(head.Shape, layout.TimeColumn));

        // Reading the first rows now refuses an ambiguous number before anything is stored.
        foreach (var row in head.Shape.Data)
        {
            foreach (var field in reader.Fields.Where(field => field.Kind == CellKind.Number))
                reader.Marks.Read(row.Line, field.Column, row[field.Column]);
        }
        return file;
    }

    /// <summary>
    /// The rate in a title such as "Sampling rate: 10 kHz" or "# rate_hz=1000", unless written like 1.000.
    /// </summary>
    public static double? StatedRate(IEnumerable<TextLine> titles)
    {
        foreach (var match in titles.Where(line => line.Text.Length < 500).Select(line => Rate().Match(line.Text)))
        {
            var number = match.Groups["number"].Value;
            var mark = number.AsSpan().ContainsAny('.', ',') ? Cell.MarkShownBy(number) : '.';
            if (match.Groups["unit"].Success && mark is not null && Cell.Number(number, mark.Value) is > 0 and var rate)
                return match.Groups["unit"].Length == "kHz".Length ? rate * 1000 : rate;
        }
        return null;
    }

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        foreach (var next in base.ReadBody())
            yield return next;
        Notices.AddRange(headers.Warnings);
    }

    protected override LineKind ReadLine(TextLine line, TextLines lines, Span<double> row)
    {
        var kind = base.ReadLine(line, lines, row);
        return kind == LineKind.Skipped && headers.Take(DelimitedHead.RowOf(line, Body.Separator))
            ? LineKind.Segment
            : kind;
    }

    protected override void BeginSegment() => headers.BeginRun();

    protected override Rows Convert(Rows rows) => headers.Convert(rows);

    /// <summary>A text column such as "12.5 mm" was meant to be read. The date beside a clock time has been.</summary>
    private static IEnumerable<Problem> NearlyNumbers(TableShape shape, int? clock) =>
        from c in Enumerable.Range(0, shape.Kinds.Count)
        where shape.Kinds[c] == CellKind.Text && c + 1 != clock
        let row = shape.Data[shape.Data.Count / 2]
        where row[c].TrimStart('-', '+', '(') is [>= '0' and <= '9', ..]
        select new Problem(
            "column-not-read",
            $"Column {c + 1} is not read, because \"{Cell.Shorten(row[c])}\" at line {row.Line} is not a number. "
                + $"Put units in the header, and write dates as 2024-03-14 10:30:00."
        );

    private static InputException NoNumbers(InputFile input) =>
        input.Error(
            "unusable-file",
            $"no rows of numbers follow \"{Cell.Shorten(input.Head[0].Text)}\". Dyno reads columns of numbers between "
                + $"commas, semicolons, tabs or spaces, with units in the header and not in the cells."
        );

    [GeneratedRegex(
        """
            (^[\#"\s]*rate|\bsampl(e|ing)[\ _]?(rate|frequency))[\ _\[(]*(?<unit>k?Hz)?[\])"\s:=,;]*
            (?<number>[0-9]+([.,\ '][0-9]+)*)(?![0-9e])["\s,;]*(?<unit>k?Hz)?
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Rate();
}
