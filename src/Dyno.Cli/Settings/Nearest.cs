using Fastenshtein;

namespace Dyno.Cli.Settings;

internal static class Nearest
{
    private const int LongestWord = 100;

    /// <summary>A sentence, with a space before it, that suggests the name most like a misspelt one.</summary>
    public static string Hint(string word, IEnumerable<string> names, Func<string, string>? spell = null)
    {
        var typed = word[..Math.Min(word.Length, LongestWord)].ToLowerInvariant();
        // Two swapped letters are two edits, but a likelier slip than any other two.
        double Distance(string name) => Levenshtein.Distance(typed, name) - (name.Order().SequenceEqual(typed.Order()) ? 1.5 : 0);
        return names.MinBy(Distance) is { } nearest ? $" Did you mean {spell?.Invoke(nearest) ?? nearest}?" : "";
    }
}
