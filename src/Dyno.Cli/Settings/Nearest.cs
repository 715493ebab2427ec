using Fastenshtein;

namespace Dyno.Cli.Settings;

internal static class Nearest
{
    private const int LongestWord = 100;

    /// <summary>A sentence, with a space before it, that suggests the name most like a misspelt one.</summary>
    public static string Hint(string word, IEnumerable<string> names, Func<string, string>? spell = null) =>
        names.MinBy(name => Distance(word, name)) is { } nearest
            ? $" Did you mean {spell?.Invoke(nearest) ?? nearest}?"
            : "";

    /// <summary>As <see cref="Hint"/>, and empty when no name is like it.</summary>
    public static string CloseHint(string word, IEnumerable<string> names) =>
        Hint(word, names.Where(name => Distance(word, name) <= Math.Max(2, word.TrimStart('-').Length / 3)));

    private static double Distance(string word, string name)
    {
        var typed = word[..Math.Min(word.Length, LongestWord)].ToLowerInvariant();

        // Two swapped letters are two edits, but a likelier slip than any other two. So is a name cut short.
        var edits = Levenshtein.Distance(typed, name) - (name.Order().SequenceEqual(typed.Order()) ? 1.5 : 0);
        return name.StartsWith(typed, StringComparison.Ordinal) ? Math.Min(edits, 1.5) : edits;
    }
}
