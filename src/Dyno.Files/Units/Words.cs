using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Files.Units;

/// <summary>Reads typed values that are words.</summary>
internal static class Words
{
    /// <summary>A name as options spell it: lower case, with dashes.</summary>
    public static string Dashed(string name) =>
        name.Trim().ToLowerInvariant().Replace("__", "-", StringComparison.Ordinal).Replace('_', '-');

    public static IEnumerable<string> Choices<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(value => value.Spelling());

    public static T Choose<T>(string text, InputName subject)
        where T : struct, Enum => Enum.GetValues<T>()[Choose(text, subject, [.. Choices<T>()])];

    /// <summary>The index of the choice that the text names.</summary>
    public static int Choose(string text, InputName subject, string[] choices) =>
        Array.IndexOf(choices, Dashed(text)) is >= 0 and var index
            ? index
            : throw new InputException(
                "bad-choice",
                $"{Quantities.Quote(subject, text)}, but must be one of: {string.Join(", ", choices)}."
            );

    public static bool YesOrNo(string text, InputName subject) =>
        Dashed(text) switch
        {
            "true" or "yes" or "on" or "1" => true,
            "false" or "no" or "off" or "0" => false,
            _ => throw new InputException(
                "bad-choice",
                $"{Quantities.Quote(subject, text)}, but must be true or false."
            ),
        };

    /// <summary>Free text within a length. Only text of several lines may hold line breaks and tabs.</summary>
    public static string Text(string text, InputName subject, int maxLength, bool multiline = false)
    {
        var trimmed = text.Trim();
        if (trimmed.Length > maxLength)
        {
            throw new InputException(
                "text-too-long",
                $"{subject} has {trimmed.Length} characters; the limit is {maxLength}. Shorten it."
            );
        }

        return trimmed.Any(c => char.IsControl(c) && !(multiline && c is '\n' or '\r' or '\t'))
            ? throw new InputException(
                "control-character",
                $"{subject} contains a control character{(multiline ? "" : " or a line break")}. Remove it."
            )
            : trimmed;
    }
}
