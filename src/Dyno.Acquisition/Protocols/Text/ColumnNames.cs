using System.Text;
using System.Text.RegularExpressions;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>Finds the names and units of columns in a line's labels or in a header.</summary>
internal static partial class ColumnNames
{
    public static readonly char[] Separators = [';', '\t', ',', '|'];

    private static readonly char[] Punctuation = [.. Separators, ' ', ':', '=', '"', '\'', '{', '}', '<', '>', '$'];
    private static readonly string[] OtherUnits =
    [
        "g",
        "V",
        "mV",
        "mV/V",
        "mA",
        "C",
        "°C",
        "Nm",
        "rpm",
        "Hz",
        "mm",
        "%",
        "counts",
    ];

    /// <param name="texts">The text before, between and after a line's numbers.</param>
    public static Channel[] FromLabels(IReadOnlyList<string> texts)
    {
        var columns = new Channel[texts.Count - 1];
        var label = texts[0];
        for (var i = 0; i < columns.Length; i++)
        {
            var column = Titled(label.TrimEnd(Punctuation).Split(Separators)[^1]);
            (var unit, label) = SplitUnit(texts[i + 1], isLast: i == columns.Length - 1);
            columns[i] = column with { Unit = column.Unit ?? unit };
        }

        return columns;
    }

    /// <summary>Null unless the line names each column of an unlabelled shape.</summary>
    public static Channel[]? FromHeader(ReadOnlySpan<byte> line, LineShape shape)
    {
        if (shape.IsLabelled || !ShapeFinder.IsText(line))
            return null;
        var text = Encoding.UTF8.GetString(line);
        var separator = Separators.FirstOrDefault(text.Contains, ' ');
        var titles =
            separator != ' ' ? text.TrimEnd(separator).Split(separator)
            : shape.Columns.Count == 1 ? [text]
            : [.. SpacedTitle().Matches(text).Select(title => title.Value)];
        var columns = Array.ConvertAll(titles, Titled);
        if (columns.Length != shape.Columns.Count || !columns.All(IsName))
            return null;

        // Any banner has words between spaces, so those must show that they are names.
        return (separator != ' ' && separator == shape.Separator) || columns.Any(IsTelling)
            ? [.. columns.Select((column, i) => column with { Unit = column.Unit ?? shape.Columns[i].Unit })]
            : null;
    }

    /// <summary>Parts the text after a value into that value's unit and the next one's label.</summary>
    private static (string? Unit, string Label) SplitUnit(string text, bool isLast)
    {
        var rest = text.TrimStart(Punctuation);
        var end = rest.IndexOfAny(Punctuation) is >= 0 and var at ? at : rest.Length;
        var word = rest[..end].Trim('[', ']', '(', ')');
        var isLabel = rest[end..].TrimStart() is [':' or '=' or '"' or '[' or '(', ..];
        var endsField = isLast || rest[end..].TrimStart(' ').IndexOfAny(Separators) == 0;
        var besideValue = text.TrimStart(' ').Length == rest.Length;
        return !isLabel && (IsUnit(word) || (besideValue && endsField && word.Any(char.IsLetter)))
            ? (word, rest[end..])
            : (null, text);
    }

    private static Channel Titled(string title)
    {
        title = title.Trim(Punctuation);
        return TitleWithUnit().Match(title) is { Success: true } match
            ? new Channel(match.Groups[1].Value.TrimEnd(), match.Groups[2].Value.Trim())
            : new Channel(title.Any(char.IsLetter) ? title : "");
    }

    private static bool IsUnit(string word) =>
        OtherUnits.Contains(word)
        || (ColumnUnits.Newtons(new Channel("", word)) ?? ColumnUnits.TicksPerSecond(word)) is not null;

    private static bool IsName(Channel column) =>
        column.Name is [var first, ..] and not [.., '.' or '!']
        && char.IsLetter(first)
        && column.Name.IndexOfAny([':', '=']) < 0;

    private static bool IsTelling(Channel column) =>
        ChannelMap.RoleOf(column.Name) is not null
        || IsUnit(column.Unit ?? "")
        || ColumnUnits.WithoutSuffix(column.Name) != column.Name
        || ChannelName().IsMatch(column.Name);

    [GeneratedRegex(@"^([^\[(]+)[\[(]([^\[\]()0-9][^\[\]()]*)[\])]$")]
    private static partial Regex TitleWithUnit();

    [GeneratedRegex(@"[^ ]+( +[\[(][^ ]*)?")]
    private static partial Regex SpacedTitle();

    [GeneratedRegex(
        "^([fm]?[xyz]|(f|ch|a)[0-9]+|force|load|weight)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ChannelName();
}
