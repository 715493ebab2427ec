using System.Text.RegularExpressions;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Grammar;

/// <summary>Finds the names and units of columns in a line's labels or in a header.</summary>
internal static partial class ColumnNames
{
    public static readonly char[] Separators = [';', '\t', ',', '|'];

    private static readonly char[] Punctuation =
    [
        .. Separators,
        ' ',
        ':',
        '=',
        '"',
        '\'',
        '{',
        '}',
        '<',
        '>',
        '$',
        '*',
    ];
    private static readonly string[] OtherUnits =
    [
        "g",
        "t",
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
    /// <param name="stampColumn">The column of the time stamp, or -1.</param>
    public static Channel[] FromLabels(IReadOnlyList<string> texts, int stampColumn)
    {
        var columns = new Channel[texts.Count - 1];
        var isAlone = columns.Length == (stampColumn < 0 ? 1 : 2);
        var label = texts[0];
        for (var i = 0; i < columns.Length; i++)
        {
            var column = Labelled(label, isAlone, isLogged: stampColumn == 0);
            (var unit, label) =
                i == stampColumn ? (null, texts[i + 1]) : SplitUnit(texts[i + 1], isLast: i == columns.Length - 1);
            columns[i] = AsWeight(column with { Unit = column.Unit ?? unit }, isAlone);
        }

        var stated = texts.Select(text => StatedUnit().Match(text).Groups[1].Value).FirstOrDefault(IsUnit);
        return stated is null ? columns : WithUnit(columns, stated, stampColumn);
    }

    /// <summary>Null unless the line names each column of a shape that has no labels of its own.</summary>
    public static Channel[]? FromHeader(string text, LineShape shape)
    {
        if (shape.HasNamedValues || text.Length == 0)
            return null;
        var separator = Separators.FirstOrDefault(text.Contains, ' ');
        var titles =
            separator != ' ' ? text.TrimEnd(separator).Split(separator)
            : shape.ValueCount == 1 && !text.Contains(']') ? [text]
            : [.. SpacedTitle().Matches(text).Select(title => title.Value)];
        var columns = Array.ConvertAll(titles, title => Titled(title.TrimStart('(', '[', '%')));
        if (!columns.All(IsName))
            return null;

        // Any banner has words between spaces, so those must show that they are names.
        var isTelling = columns.Any(IsTelling);
        if (!isTelling && (separator == ' ' || separator != shape.Separator))
            return null;
        var cells = CellMatch.CellsOf(shape);
        if (shape.StampColumn == 0 && columns.Length == (cells?[^1] ?? shape.ValueCount))
            columns = [new Channel(""), .. columns];
        if (columns.Length != shape.Columns.Count)
        {
            var textCells = shape.Texts[^1].Count(letter => letter == separator);
            if (cells is null || columns.Length <= cells[^1] || columns.Length > cells[^1] + 1 + textCells)
                return null;
            columns = Array.ConvertAll(cells, cell => columns[cell]);
        }
        return [.. columns.Select((column, i) => column with { Unit = shape.Columns[i].Unit ?? column.Unit })];
    }

    public static bool IsUnit(string word) =>
        OtherUnits.Contains(word)
        || TorqueUnits.NewtonMetres(word) is not null
        || (ColumnUnits.Newtons(new Channel("", word)) ?? ColumnUnits.TicksPerSecond(word)) is not null;

    public static bool IsClock(Channel column) => ChannelMap.RoleOf(column.Name) is Role.Time or Role.Counter;

    private static Channel Labelled(string label, bool isAlone, bool isLogged)
    {
        var isNamed = label.TrimEnd(' ', '\t', '"') is [.., ':' or '='];
        var title = WordValue().Replace(label, "").TrimEnd(Punctuation).Split(Separators)[^1].Trim();
        if (!isNamed && isAlone && title.Split(' ').All(StatusWords.IsAny))
            return new Channel("");
        if (!isNamed && NumberUnits.Newtons(title) is not null && title.Length > 1)
            return new Channel("", title);

        // A logger's tag or a bracket may stand before the first name.
        var last = Titled(Tag().Replace(title, ""));
        return isLogged || ChannelMap.RoleOf(last.Name) is not null ? last : Titled(title);
    }

    /// <summary>Grams and tonnes are weights on a scale, but g may be an acceleration elsewhere.</summary>
    private static Channel AsWeight(Channel column, bool isAlone) =>
        column.Unit is "g" or "t"
        && (isAlone || IsWeight().IsMatch(column.Name) || ChannelMap.RoleOf(column.Name) is not null)
        && !column.Name.Contains("acc", StringComparison.OrdinalIgnoreCase)
            ? column with
            {
                Unit = column.Unit + "f",
            }
            : column;

    /// <summary>A unit with a label of its own is that of the forces, or else of all that is not a clock.</summary>
    private static Channel[] WithUnit(Channel[] columns, string unit, int stampColumn)
    {
        bool IsForce(Channel column) => !IsClock(column) && IsTelling(column);
        var anyForce = columns.Any(IsForce);
        return
        [
            .. columns.Select(
                (column, i) =>
                    column.Unit is null && i != stampColumn && (anyForce ? IsForce(column) : !IsClock(column))
                        ? AsWeight(column with { Unit = unit }, isAlone: true)
                        : column
            ),
        ];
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
        return !isLabel && (IsUnit(word) || (besideValue && endsField && IsWord(word)))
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

    private static bool IsWord(string word) => word.Any(char.IsLetter) && !StatusWords.IsAny(word);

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

    [GeneratedRegex(@"\bunits?[""']? *[:=] *[""']?(\p{L}+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StatedUnit();

    /// <summary>A label whose value is a word: <c>state:RUN</c>.</summary>
    [GeneratedRegex(@"\w+([:=]\p{L}+ +(?=\w+ *[:=])|: \p{Lu}+ +(?=\w+:))")]
    private static partial Regex WordValue();

    [GeneratedRegex(@"^.*([:\]>] +| - |"":\{)|^[^\p{L}]+")]
    private static partial Regex Tag();

    [GeneratedRegex("weight|load|mass|force|reading", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex IsWeight();

    [GeneratedRegex(@"[^ ]+( +[\[(][^ ]*)?")]
    private static partial Regex SpacedTitle();

    [GeneratedRegex(
        "^([fm]?[xyz]|(f|ch|a)[0-9]+|force|load|weight)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ChannelName();
}
