using System.Text;
using System.Text.RegularExpressions;

namespace Dyno.Cli.Output;

/// <summary>Takes tokens and passwords out of a text, also where a URL has percent-encoded them.</summary>
internal sealed class SecretFilter(IEnumerable<string?> secrets)
{
    private const string LoginInUrl = @"(?<=://)[^/\s]+(?=@)";

    // The longest comes first, because one secret may be the start of another.
    private readonly Regex pattern = new(
        string.Join(
            '|',
            secrets
                .OfType<string>()
                .Where(secret => secret.Length > 0)
                .OrderByDescending(secret => secret.Length)
                .Select(secret => string.Concat(secret.EnumerateRunes().Select(PlainOrEncoded)))
                .Prepend(LoginInUrl)
        ),
        RegexOptions.CultureInvariant
    );

    public string Hide(string text) => pattern.Replace(text, "***");

    private static string PlainOrEncoded(Rune character)
    {
        var plain = character.ToString();
        var encoded = string.Concat(Encoding.UTF8.GetBytes(plain).Select(part => Invariant($"%{part:X2}")));
        return $"(?:(?i:{encoded})|{Regex.Escape(plain)})";
    }
}
