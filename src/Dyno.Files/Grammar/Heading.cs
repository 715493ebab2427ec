using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Grammar;

/// <summary>Names and units, as written above a column.</summary>
internal static partial class Heading
{
    /// <summary>
    /// Splits <c>Fc [kN]</c>, <c>Fc (kN)</c>, <c>Fc/kN</c> and <c>Fc in kN</c>. A units row overrules.
    /// </summary>
    public static Channel Parse(string title, string? unitCell = null)
    {
        var unit = unitCell is null || Cell.IsMissing(Bare(unitCell)) ? null : Bare(unitCell);
        // [æm] is [µm] in the DOS code pages, read as Windows-1252.
        title = string.Concat(title.Select(Narrow)).Trim().Replace("[æm]", "[µm]", StringComparison.Ordinal);
        if (
            title.Length <= 200
            && (Bracketed().Match(title) is { Success: true } found ? found : Divided().Match(title))
                is { Success: true } match
        )
        {
            var inName = match.Groups["unit"].Value.Trim();
            // Round brackets and slashes also hold remarks and ratios: "Excitation (Trigger)", "Ft/Fc", "Dev0/Ai0".
            if (inName == unit || (unit is null && (title[^1] == ']' || IsKnown(inName) || IsForce(inName))))
            {
                return new Channel(match.Groups["name"].Value.Trim(), Cell.IsMissing(inName) ? null : inName);
            }
        }
        return new Channel(title, unit);
    }

    /// <summary>Splits a name that ends in brackets which <see cref="Parse"/> did not take for a unit.</summary>
    public static (string Name, string Remark)? WithRemark(string name) =>
        name.Length <= 200 && Bracketed().Match(name) is { Success: true } match
            ? (match.Groups["name"].Value, match.Groups["unit"].Value)
            : null;

    /// <summary>
    /// Whether a row holds units rather than names. One odd unit among known ones does not change that.
    /// </summary>
    public static bool IsUnitsRow(IEnumerable<string> cells)
    {
        var filled = cells.Where(cell => !Cell.IsMissing(cell)).ToList();
        return filled.Count > 0 && 2 * filled.Count(cell => Bare(cell) != cell || IsKnown(cell)) >= filled.Count;
    }

    /// <summary>
    /// Numbers read the same in every code page, so only a letter in a name, unit or label can be wrong.
    /// </summary>
    public static Problem? EncodingWarning(
        IEnumerable<TextLine> lines,
        IEnumerable<Channel> columns,
        IEnumerable<string>? labels = null
    ) =>
        lines.Any(line => line.EncodingGuessed)
        && columns
            .SelectMany(column => new[] { column.Name, column.Unit ?? "" })
            .Concat(labels ?? [])
            .FirstOrDefault(text => text.Any(letter => letter > 127 && !"µ°²³".Contains(letter)))
            is { } doubtful
            ? new Problem(
                "guessed-encoding",
                $"The file is not UTF-8 and was read as Windows-1252. If \"{Cell.Shorten(doubtful)}\" is wrong, "
                    + $"give {Say.Setting("encoding")}."
            )
            : null;

    /// <summary>East Asian keyboards type full-width brackets, and pasted text brings no-break spaces.</summary>
    public static char Narrow(char letter) =>
        letter is >= '\uff01' and <= '\uff5e' ? (char)(letter - '\uff01' + '!')
        : char.IsWhiteSpace(letter) ? ' '
        : letter;

    private static bool IsKnown(string unit) => KnownUnit().IsMatch(unit) || TorqueUnits.InAnyCase(unit) is not null;

    private static bool IsForce(string unit) => ColumnUnits.Newtons(new Channel("", unit)) is not null;

    private static string Bare(string unit) => unit is ['[', .., ']'] or ['(', .., ')'] ? unit[1..^1].Trim() : unit;

    [GeneratedRegex(@"^(?<name>.*?)[\s_]*(\[(?<unit>[^\[\]]*)\]|\((?<unit>[^()]*)\))$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(?<name>.+?)(/|\sin\s|,\s)(?<unit>.+)$")]
    private static partial Regex Divided();

    [GeneratedRegex(
        """
            ^(([mkµμu]|da|c)?(n|nm|m|s|v|a|w|g|pa|hz)|gpa|ns|[mµμu]?secs?|(milli|micro)?seconds?
            |min|mins|minute[ns]?|h|hrs?|hours?|std\.?|stunden?|(milli)?sek(\.|unden?)?|nsec|nanoseconds?
            |(kilo)?newtons?|(milli)?volts?|kgf|gf|kp|lbf?|lbs|kips?|ozf|in|inch|ipr|sfm|rev|u|rpm
            |deg|degrees?|rad|°[cf]?|k|%|1|counts?|lsb|pounds|inches|thou|ip[mt]|s?fpm|ft/(min|s)
            |bar|psi|pc|ml|hh:mm:ss\S*)[²³23]?(\^[23])?([/*·.\ ]([mk]?[mvns]|min|rev|r|u|tooth|ft)[²³23]?(\^[23])?)?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex KnownUnit();
}
