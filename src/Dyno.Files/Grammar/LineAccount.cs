using System.ComponentModel;
using System.Text;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Grammar;

[Description("One of a source's first lines, and how it was understood.")]
internal sealed record LineMeaning(string Line, string Meaning);

/// <summary>Where every line ends up: as a sample, or counted. It also tells each doubt once.</summary>
internal sealed class LineAccount(bool isFile)
{
    private const int ShownOfAKind = 3;
    private const int ShownColumns = 12;

    private readonly HashSet<string> told = [];
    private readonly List<LineMeaning> firstLines = [];
    private int shownSamples;
    private int shownOthers;

    public DecoderOutput Output { get; } = new();

    public Tally Skipped { get; } = new();

    public IReadOnlyList<LineMeaning> FirstLines => firstLines;

    public bool WantsSample => shownSamples < ShownOfAKind;

    public bool HasSamples => shownSamples > 0;

    public static string Show(ReadOnlySpan<byte> line)
    {
        var text = Encoding.UTF8.GetString(line[..Math.Min(line.Length, 2000)]).Replace("\0", "");
        return string.Concat(text.Take(100).Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
    }

    public void Warn(string code, Wording wording)
    {
        if (told.Add(code))
            Output.Add(new DeviceWarning(code, wording));
    }

    public bool HasTold(string code) => told.Contains(code);

    public void Begin(SourceLayout layout)
    {
        if (HasSamples)
            firstLines.Clear();
        shownSamples = 0;
        Output.Add(layout);
    }

    public void ShowSample(ReadOnlySpan<byte> line, IReadOnlyList<Channel> columns, ReadOnlySpan<double> values)
    {
        shownSamples++;
        var parts = new List<string>();
        for (var c = 0; c < Math.Min(columns.Count, ShownColumns); c++)
        {
            var name = columns[c].Name.Length > 0 ? columns[c].Name : Invariant($"ch{c + 1}");
            var value = double.IsNaN(values[c]) ? "missing" : Invariant($"{values[c]:G15} {columns[c].Unit}");
            parts.Add($"{name} = {value.TrimEnd()}");
        }
        firstLines.Add(new(Show(line), string.Join(", ", parts) + (columns.Count > ShownColumns ? ", …" : "")));
    }

    public void ShowHeader(Line line) => firstLines.Add(new(line.Shown, "The names of the columns"));

    /// <summary>A line that takes no time.</summary>
    public void Skip(long number, ReadOnlySpan<byte> line)
    {
        Count(number, line, "Skipped: not a sample");
        Output.Reject(line);
    }

    /// <summary>A sample that cannot be read, and keeps its place in time.</summary>
    public void Lose(Line line)
    {
        Count(line.Number, line.Raw, "Skipped: a damaged sample");
        Output.AddDamagedRow();
    }

    private void Count(long number, ReadOnlySpan<byte> line, string meaning)
    {
        Skipped.Add(number, Skipped.Count == 0 ? Show(line) : "");
        if (WantsSample && shownOthers < ShownOfAKind)
        {
            shownOthers++;
            firstLines.Add(new(Show(line), meaning));
        }

        // A file gives its count at the end. A port's banners, before its first sample, are no news.
        if (!isFile && HasSamples && !HasTold("skipped-line") && number > 0)
        {
            Warn(
                "skipped-line",
                $"The line \"{Show(line)}\" is not like the samples, and was skipped. Such lines count as rejected."
            );
        }
    }
}
