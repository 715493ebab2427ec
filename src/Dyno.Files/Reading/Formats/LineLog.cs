using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Reading.Formats;

/// <summary>A capture of a device's lines that is no plain table. It is read as its port would be.</summary>
internal sealed partial class LineLog : RecordingFile
{
    private const int BlockBytes = 1 << 16;

    private static readonly SearchValues<byte> TableBytes = SearchValues.Create("0123456789+-.,;eE \t\r\n"u8);

    private readonly InputFile input;
    private readonly LineDecoder decoder;
    private readonly byte[] head;
    private readonly FieldNumbering? numbering;
    private double progress;

    private LineLog(InputFile input, byte[] head, LineSurvey survey)
    {
        this.input = input;
        this.head = head;
        decoder = new LineDecoder(input.Options.ForLines(), isFile: true);
        if (survey.Form is { } form)
            decoder.Reader.Fix(form);
        Notices.AddRange(survey.Doubts);
        var titles = Encoding.UTF8.GetString(head).Split('\n').Take((int)(survey.Form?.Parts[0].Number ?? 1) - 1);
        numbering = FieldNumbering.Of(survey.Form, input.Options.NumberedColumns);
        if (numbering?.Warning is { } warning)
            Notices.Add(warning);
        Layout = (numbering?.Spread(survey.Layout) ?? survey.Layout) with
        {
            RateHz = DelimitedFile.StatedRate(titles.Select(title => new TextLine(0, title))),
            Started = survey.Form?.Parts[0].Stamp?.Moment,
        };
    }

    public override string Format => "delimited";

    public override SourceLayout Layout { get; }

    public override double Progress => progress;

    public override IReadOnlyList<LineMeaning> FirstLines => decoder.Account.FirstLines;

    /// <summary>For what the readers of text would refuse: frames, padding, or a pattern's lines.</summary>
    public static RecordingFile? TryOpenRaw(InputFile input) =>
        input.Options.Line is not null || TextEncoding.IsBinary(input.Start) || !input.Start.ContainsAny("\r\n"u8)
            ? TryOpen(input)
            : null;

    public static RecordingFile? TryOpen(InputFile input)
    {
        var head = new byte[input.Options.Line is null ? BlockBytes : 16 * BlockBytes];
        head = head[..TextEncoding.Open(input).ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if (input.Options.Line is null && IsBareNumbers(head.AsSpan(head.Length / 2)))
            return null;
        var survey = LineSurvey.Of(head, input.Options.ForLines());
        if (survey is null && input.Options.Line is not null)
        {
            var first = head.AsSpan().TrimStart("\r\n"u8);
            var shown = LineAccount.Show(first.IndexOfAny("\r\n"u8) is >= 0 and var end ? first[..end] : first);
            throw input.Error(
                "no-samples",
                $"{Say.Setting("line")} matches none of its lines. The first is \"{shown}\"."
            );
        }
        return survey is { IsTable: false } ? new LineLog(input, head, survey) : null;
    }

    public override void Dispose() => input.Dispose();

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        var stream = TextEncoding.Open(input);
        var block = new byte[BlockBytes];
        var events = new List<SourceEvent>();
        for (var count = -1; count != 0; events.Clear())
        {
            count = Fill(stream, block);
            if (count > 0)
                decoder.Decode(block.AsSpan(0, count), events.Add);
            else
                decoder.End(events.Add, LooksWhole);
            progress = count == 0 ? 1 : Math.Min(1, (double)input.Stream.Position / input.Length);
            Notices.AddRange(events.OfType<DeviceWarning>().Select(warning => warning.Problem));
            foreach (var next in events.Where(next => next is not (DeviceWarning or SourceLayout or FeedAnnounced)))
                yield return next is Rows rows && numbering is not null ? numbering.Spread(rows) : next;
        }

        if (decoder.Account.Skipped.Count > 0)
            Notices.Add(new Problem("skipped-rows", $"Skipped {decoder.Account.Skipped.Describe("row")}."));
    }

    /// <summary>Keeps the grammar away from a clean table, which has a faster reader.</summary>
    private static bool IsBareNumbers(ReadOnlySpan<byte> text) =>
        !text.ContainsAnyExcept(TableBytes)
        && text.IndexOf("- "u8) < 0
        && text.IndexOf("+ "u8) < 0
        && text.ContainsAny("\r\n"u8);

    private static int Decimals(string line) => LastFraction().Match(line.TrimEnd()).Length;

    /// <summary>A last line without its end is whole unless it has fewer decimals than most lines.</summary>
    private bool LooksWhole(string last)
    {
        var lines = Encoding.UTF8.GetString(head).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var usual = lines.CountBy(Decimals).DefaultIfEmpty().MaxBy(count => count.Value).Key;
        return lines.Length == 1 ? !decoder.IsFramed : Decimals(last) >= usual;
    }

    private int Fill(Stream stream, byte[] block)
    {
        try
        {
            return stream.Read(block);
        }
        catch (IOException failure)
        {
            throw new InputException(
                "cannot-read",
                $"Cannot read {input.Path}: {failure.Message} Check the drive and try again.",
                failure
            );
        }
    }

    [GeneratedRegex(@"\.[0-9]*$", RegexOptions.RightToLeft)]
    private static partial Regex LastFraction();
}
