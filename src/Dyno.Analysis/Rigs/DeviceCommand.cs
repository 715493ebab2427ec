using System.Text;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Rigs;

/// <summary>A text for a device, such as the one that makes it send.</summary>
internal sealed class DeviceCommand
{
    public const string StartSetting = "send-on-start";
    public const string StopSetting = "send-on-stop";
    public const int MostBytes = 256;

    private const string Letters = @"rnte0\";
    private const string Meanings = "\r\n\t\e\0\\";

    private DeviceCommand(byte[] bytes) => Bytes = bytes;

    public byte[] Bytes { get; }

    /// <summary>Printable ASCII, which <see cref="Parse"/> turns into the same bytes.</summary>
    public string Text => Bytes is [(byte)' ', ..] ? @"\x20" + Spell(Bytes[1..]) : Spell(Bytes);

    /// <summary>Null for an empty text. Characters beyond ASCII are sent as UTF-8.</summary>
    /// <exception cref="InputException">An escape is unknown, or the text is too long.</exception>
    public static DeviceCommand? Parse(string? text, string setting)
    {
        var bytes = new List<byte>();
        for (var rest = text.AsSpan(); !rest.IsEmpty; )
        {
            var plain = rest.IndexOf('\\') is >= 0 and var at ? at : rest.Length;
            bytes.AddRange(Encoding.UTF8.GetBytes(rest[..plain].ToString()));
            rest = rest[plain..];
            if (rest.IsEmpty)
                break;
            var escape = rest[..Math.Min(rest.Length, rest is [_, 'x', ..] ? 4 : 2)];
            bytes.Add(Unescape(escape) ?? throw BadEscape(escape.ToString(), setting));
            rest = rest[escape.Length..];
        }

        if (bytes.Count > MostBytes)
        {
            throw new InputException(
                "too-long",
                $"{Say.Setting(setting)} has {bytes.Count} bytes, but may have at most {MostBytes}."
            );
        }

        return bytes.Count == 0 ? null : new([.. bytes]);
    }

    private static byte? Unescape(ReadOnlySpan<char> escape) =>
        escape switch
        {
            [_, 'x', var high, var low] when char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low) =>
                Convert.FromHexString(escape[2..])[0],
            [_, var letter] when Letters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at => (byte)
                Meanings[at],
            _ => null,
        };

    private static InputException BadEscape(string escape, string setting) =>
        new(
            "bad-escape",
            $"{Say.Setting(setting)} has '{Say.Value("text", escape)}', which is not an escape. Use \\r, \\n, \\t, "
                + $"\\e, \\0, \\x with two hexadecimal digits, or \\\\ for a backslash."
        );

    private static string Spell(byte[] bytes) =>
        string.Concat(
            bytes.Select(code =>
                Meanings.IndexOf((char)code, StringComparison.Ordinal) is >= 0 and var at ? $@"\{Letters[at]}"
                : code is >= 32 and < 127 ? $"{(char)code}"
                : Invariant($@"\x{code:X2}")
            )
        );
}
