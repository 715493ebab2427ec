using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>Finds the form of samples in lines that repeat, and says where they could be read in another way.</summary>
internal static partial class FormFinder
{
    private const int MaxParts = 16;
    private const int MaxLinesBetween = 2;

    /// <summary>
    /// The fewest last lines among which each kind comes often enough: one kind, or several that take turns.
    /// </summary>
    public static List<Line>? Repeating(IReadOnlyList<Line> held, int times)
    {
        var counts = new Dictionary<(string, Wrapping), int>();
        List<Line> run = [];
        var between = 0;
        for (var i = held.Count - 1; i >= 0 && between <= MaxLinesBetween && counts.Count <= MaxParts; i--)
        {
            if (held[i].Shape is not { IsFault: false })
            {
                between += held[i].IsComment ? 0 : 1;
                continue;
            }

            between = 0;
            run.Insert(0, held[i]);
            counts[KindOf(held[i])] = counts.GetValueOrDefault(KindOf(held[i])) + 1;
            if (counts.Values.Min() >= times)
                return CanTakeTurns([.. run.DistinctBy(KindOf).Select(line => line.Shape!)]) ? run : null;
        }

        return null;
    }

    /// <summary>A line of each kind, in their order: the one that shows most units.</summary>
    public static List<Line> Models(List<Line> run) =>
        [
            .. run.GroupBy(KindOf)
                .Select(kind => kind.MaxBy(line => line.Shape!.Columns.Count(c => c.Unit is not null))!),
        ];

    /// <summary>Decides whether <c>12,5</c> is one number or two, and gives the doubt if nothing shows it.</summary>
    public static Problem? SettleComma(List<Line> run, string? header, LineOptions options)
    {
        var pairs = run.ConvertAll(line => CommaPair().Match(line.Text));
        if (options.DecimalMark is not null || !pairs.TrueForAll(pair => pair.Success))
            return null;
        if (header is not null && ColumnNames.FromHeader(header, run[0].Shape!) is not null)
            return null;
        var wholes = pairs.ConvertAll(pair => NumberText.Parse(pair.Groups["whole"].Value, '.'));
        var tails = pairs.ConvertAll(pair => pair.Groups["tail"].Value);
        var counts = wholes.Zip(wholes.Skip(1)).All(step => step.Second > step.First);
        var isProved = tails.Exists(tail => tail is ['0', _, ..]);
        var isHinted = run[0].Has(Wrapping.StampApart) || run[0].Shape!.Columns[^1].Unit is not null;
        var isOne = isProved || (isHinted && !counts && tails.TrueForAll(tail => tail.Length == tails[0].Length));
        foreach (var line in run.Where(_ => isOne))
            line.Shape = ShapeFinder.Find(line.Text, ',') ?? line.Shape;
        var (read, other, mark) = isOne ? ("one number", "two", "point") : ("two columns", "one number", "comma");
        return isProved
            ? null
            : new Problem(
                "unclear-decimal-mark",
                $"\"{run[0].Shown}\" was read as {read}. If it is {other}, give {Say.Setting("decimal")} {mark}."
            );
    }

    public static IEnumerable<Problem> Doubts(List<Line> run)
    {
        var line = run[0];
        var texts = line.Shape!.Texts;
        Problem Doubt(string code, string read, string other) =>
            new(code, $"In \"{line.Shown}\", {read}. If {other}, describe the line with {Say.Setting("line")}.");
        if (texts.SkipLast(1).Any(text => text.TrimEnd().EndsWith('-')))
            yield return Doubt("unclear-dash", "the dash was read as a separator", "it is a minus sign");
        if (texts is ["(", ")"])
            yield return Doubt("unclear-brackets", "the brackets were read as a frame", "they are a minus sign");
        if (run.TrueForAll(each => Thousands().IsMatch(each.Text)))
            yield return Doubt("unclear-comma", "the comma was read as a separator", "it marks thousands");
        if (line.Has(Wrapping.Hexadecimal))
            yield return Doubt("unclear-sign", "the counts were read as unsigned", "the top bit is a sign");
        if (line.Has(Wrapping.BadSum))
            yield return Doubt("unknown-checksum", "the end was read as a checksum of unknown kind", "it is a value");
    }

    private static (string, Wrapping) KindOf(Line line) =>
        (OrderlessKind(line.Shape!), line.Wrapping & (Wrapping.GoodSum | Wrapping.BadSum));

    private static string OrderlessKind(LineShape shape) =>
        shape.HasNamedValues
            ? $"{shape.Skeleton}\n{string.Join(' ', shape.Words.Order(StringComparer.Ordinal))}"
            : shape.Kind;

    /// <summary>Lines that share a sample must say which is which.</summary>
    private static bool CanTakeTurns(List<LineShape> shapes) =>
        shapes.DistinctBy(shape => string.Join(' ', shape.Words)).Count() == shapes.Count
        && shapes.Sum(shape => shape.Columns.Count) <= SourceLayout.MaxColumns
        && (shapes.Count == 1 || !shapes.SelectMany(Names).CountBy(name => name).Any(name => name.Value > 1));

    private static IEnumerable<string> Names(LineShape shape) =>
        shape.Columns.Where(column => column.Name != "" && !ColumnNames.IsClock(column)).Select(column => column.Name);

    [GeneratedRegex(@"^[^0-9]*(?<whole>[0-9]+),(?<tail>[0-9]+)[^0-9;\t]*$")]
    private static partial Regex CommaPair();

    [GeneratedRegex(@"^[^0-9]*[1-9][0-9]{0,2},[0-9]{3}\.[0-9]+[^0-9]*$")]
    private static partial Regex Thousands();
}
