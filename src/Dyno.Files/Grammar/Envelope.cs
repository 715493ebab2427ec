using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Dyno.Analysis.Rigs;
using Dyno.Files.Reading.Text;

namespace Dyno.Files.Grammar;

/// <summary>Takes off what terminals, loggers and plotters' protocols put around a line's values.</summary>
internal static partial class Envelope
{
    public static Line Open(long number, ReadOnlySpan<byte> raw, LineOptions options)
    {
        var line = new Line(number, raw.ToArray());
        if (TextOf(line) is not { Length: > 0 } text)
            return line;
        if (text[0] == '#' && !HashedValues().IsMatch(text))
        {
            line.Text = text;
            return line;
        }

        text = Prefixes.Remove(line, text.TrimStart('#'), out var gap);
        text = Unwrap(line, WithoutChecksum(line, text));
        text = Prefixes.MarkStamps(line, text);
        if (text.StartsWith('#') && !HashedValues().IsMatch(text))
        {
            line.Text = text;
            return line;
        }

        line.Words = text;
        line.Text = Prefixes.Restore(line, Spelling.Plain(line, text, options), gap);
        return line;
    }

    /// <summary>The line without colours, padding and frame marks. Null for bytes that are not text.</summary>
    public static string? TextOf(Line line)
    {
        var raw = line.Raw.AsSpan();
        if (raw[0] == LineFramer.Etx && raw.IndexOf(LineFramer.Stx) is > 0 and < 4 and var start)
            raw = raw[start..];
        var bare = raw.Trim("\u0002\u0003\u0004\u001a\0"u8);
        if (!Utf8.IsValid(bare) && !IsLatin(bare))
            return null;
        var text = TextEncoding.Decode(bare, out _);
        if (text.Contains('\u001b') || raw.IndexOfAny(LineFramer.Stx, LineFramer.Etx) >= 0)
        {
            text = Escape().Replace(text, "");
            line.Wrapping |= Wrapping.Foreign;
        }
        if (text.Contains('\0'))
        {
            // One NUL may stand for a lost digit; a run of them is padding.
            line.Wrapping |= text.Contains("\0\0", StringComparison.Ordinal) ? Wrapping.Foreign : Wrapping.Nuls;
            text = Nuls().Replace(text, " ");
        }
        var controls = text.AsSpan().ContainsAnyInRange('\0', '\b') || text.AsSpan().ContainsAnyInRange('\n', '\u001f');
        return controls ? null : text.Trim();
    }

    /// <summary>A few signs and accented letters of a code page, as against noise.</summary>
    private static bool IsLatin(ReadOnlySpan<byte> bytes)
    {
        var high = 0;
        foreach (var code in bytes)
            high += code >= 0x80 ? 1 : 0;
        return high <= (bytes.Length + 3) / 8 && !bytes.ContainsAnyInRange((byte)0x7f, (byte)0x9f);
    }

    /// <summary>NMEA's checksum is the XOR of the characters between the dollar sign and the star.</summary>
    private static string WithoutChecksum(Line line, string text)
    {
        if (text is not [.., '*', var high, var low] || !char.IsAsciiHexDigit(high) || !char.IsAsciiHexDigit(low))
            return text;
        var body = text[..^3];
        if (body.Length == 0 || (body[0] is not ('$' or '!') && body.Contains('*')))
            return text;
        var sum = Encoding.UTF8.GetBytes(body.TrimStart('$', '!')).Aggregate(0, (all, code) => all ^ code);
        line.Wrapping |= sum == Convert.ToInt32(text[^2..], 16) ? Wrapping.GoodSum : Wrapping.BadSum;
        return body;
    }

    private static string Unwrap(Line line, string text)
    {
        var inner = text switch
        {
            ['{', .., '}'] => JsonLine.Flatten(text),
            ['b', '\'', .. var printed, '\''] => printed.Replace("\\r", "").Replace("\\n", "").Replace("\\t", "\t"),
            ['>', ..] => Teleplot(text),
            [>= 'A' and <= 'Z', ..] => PlxDaq(text),
            _ => null,
        };
        if (inner is not null)
            line.Wrapping |= Wrapping.Foreign;
        return inner ?? text;
    }

    private static string? Teleplot(string text)
    {
        if (TeleplotPoint().Match(text) is not { Success: true } point)
            return null;
        var time = point.Groups["ms"].Success ? $"time_ms:{point.Groups["ms"].Value} " : "";
        return $">{time}{point.Groups["name"].Value}:{point.Groups["value"].Value} {point.Groups["unit"].Value}".Trim();
    }

    /// <summary>Excel would put its own clock in place of TIME, DATE and TIMER, so those cells hold nothing.</summary>
    private static string? PlxDaq(string text) =>
        text.StartsWith("DATA,", StringComparison.Ordinal) && PlxWords().IsMatch(text)
            ? PlxWords().Replace(text[5..], "_").Replace(",AUTOSCROLL_20", "")
        : text.StartsWith("LABEL,", StringComparison.Ordinal) ? text[6..]
        : PlxCommand().IsMatch(text) ? "#"
        : null;

    [GeneratedRegex(@"\e(\[[0-?]*[ -/]*[@-~]|\][^\a\e]*(\a|\e\\))")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\0+")]
    private static partial Regex Nuls();

    /// <summary>Between two hashes, as against a row that was commented out.</summary>
    [GeneratedRegex(@"^#[-+0-9.,; ]*[0-9][#$*!]$")]
    private static partial Regex HashedValues();

    [GeneratedRegex(@"^>(?<name>[^:,]+):((?<ms>[0-9.]+):)?(?<value>[^:;,§| ]+)(§(?<unit>[^|]*))?(\|[a-z,]*)?$")]
    private static partial Regex TeleplotPoint();

    [GeneratedRegex(@"(?<=^|,) *(TIMER?|DATE) *(?=,|$)")]
    private static partial Regex PlxWords();

    [GeneratedRegex("^(CLEARDATA|CLEARSHEET|RESETTIMER|SAVEWORKBOOK|(ROW|CELL),[SG]ET,.*)$")]
    private static partial Regex PlxCommand();
}
