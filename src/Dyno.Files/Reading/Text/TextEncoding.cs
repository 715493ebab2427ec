using System.Text;
using System.Text.Unicode;
using Dyno.Analysis;
using Dyno.Analysis.Problems;

namespace Dyno.Files.Reading.Text;

internal static class TextEncoding
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // The mark of UTF-32 begins with that of UTF-16, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>The file's text from its start: UTF-8, or the bytes of a code page that nobody has named.</summary>
    public static Stream Open(InputFile input)
    {
        var marked = Array.Find(Marked, encoding => input.Start.StartsWith(encoding.Preamble));
        var source = marked ?? (input.Options.Encoding is { } name ? Named(name) : UnmarkedUtf16(input.Start));
        input.Stream.Position = marked?.Preamble.Length ?? 0;
        return source is null or UTF8Encoding
            ? input.Stream
            : Encoding.CreateTranscodingStream(input.Stream, source, Encoding.UTF8, leaveOpen: true);
    }

    public static string Decode(ReadOnlySpan<byte> line, out bool guessed)
    {
        guessed = !Utf8.IsValid(line);
        return (guessed ? Windows1252 : Encoding.UTF8).GetString(line);
    }

    /// <summary>A tenth of random bytes are control codes. A serial capture has a few, and some NULs.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> start)
    {
        var controls = 0;
        foreach (var code in start)
            controls += code is > 0 and < 9 or > 13 and < 26 or > 27 and < 32 ? 1 : 0;
        return controls > 2 + start.Length / 30 || start.TrimEnd((byte)0).Count((byte)0) > 2 + start.Length / 3;
    }

    private static Encoding Named(string name)
    {
        var pages = CodePagesEncodingProvider.Instance;
        var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(digits, CultureInfo.InvariantCulture, out var page)
                ? pages.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : pages.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                "unknown-encoding",
                $"{Say.Setting("encoding")} {name} is unknown. Try utf-8, utf-16, windows-1252 or cp437.",
                failure
            );
        }
    }

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int little = 0,
            big = 0;
        for (var i = 0; i + 1 < start.Length; i += 2)
        {
            little += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            big += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }
        return little > start.Length / 3 ? Encoding.Unicode
            : big > start.Length / 3 ? Encoding.BigEndianUnicode
            : null;
    }
}
