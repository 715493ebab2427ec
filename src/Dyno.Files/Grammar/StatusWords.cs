using System.Text.RegularExpressions;

namespace Dyno.Files.Grammar;

/// <summary>The words that weighing indicators print beside a reading.</summary>
internal static partial class StatusWords
{
    /// <summary>Stable or in motion, which changes from line to line and says nothing about the column.</summary>
    public static bool IsMotion(string word) => Motion().IsMatch(word);

    /// <summary>Out of range or in error: a number beside it is no reading.</summary>
    public static bool IsFault(string word) => Fault().IsMatch(word);

    public static bool IsAny(string word) => IsMotion(word) || IsFault(word) || Mode().IsMatch(word);

    [GeneratedRegex("^(ST|US|S|D|SD|SI|M|MO|U|Z|CZ|OK|(?i:(un)?stable|stab|(in)?stabil|motion|moving|steady))$")]
    private static partial Regex Motion();

    [GeneratedRegex("^(O|(?i:ol|ul|ov|ovl|ovr|over|under|(over|under)(load|range)|err|error|fault|invalid))$")]
    private static partial Regex Fault();

    [GeneratedRegex("^(GS|NT|GR|G|N|B|WT|ww|wn|(?i:net|gross|netto|brutto|hold))$")]
    private static partial Regex Mode();
}
