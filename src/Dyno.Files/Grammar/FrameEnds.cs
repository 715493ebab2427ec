using System.Text;

namespace Dyno.Files.Grammar;

/// <summary>Finds the character that parts the frames of a stream without line ends.</summary>
internal static class FrameEnds
{
    private const string Marks = "\u0002\u0004\u0017\u001e*>})];|#$!@&~=\0";
    private const int FewestFrames = 4;

    /// <summary>Bare numbers between separators are one wide line, until they are too many for one.</summary>
    private const int LongestRow = 8192;

    private static readonly byte[] MarkBytes = Encoding.ASCII.GetBytes(Marks);

    /// <param name="start">The start of a line.</param>
    /// <param name="kindOf">The same text for all frames that are alike, and null for one that is no sample.</param>
    public static byte? Find(ReadOnlySpan<byte> start, Func<string, string?> kindOf)
    {
        if (!start.ContainsAny(MarkBytes))
            return null;
        var text = Encoding.UTF8.GetString(start);

        // Between /* and */ the slash is the only mark that leaves no scraps.
        foreach (var mark in text.Contains("*//*") ? "/" : Marks)
        {
            // Among words, an equals sign stands between a label and its value.
            if (text.AsSpan().Count(mark) < FewestFrames || (mark == '=' && text.Any(char.IsLetter)))
                continue;
            var frames = text.Split(mark)[1..^1].Where(frame => frame.Length > 0).Take(40).ToList();
            if (frames.Count < FewestFrames - 1 || (mark is ';' or '|' or '\0' && !AreFrames(frames, text.Length)))
                continue;
            var kinds = frames.Select(kindOf).OfType<string>().CountBy(kind => kind).Select(kind => kind.Value);
            var recurring = kinds.Where(count => count >= FewestFrames - 1).Sum();
            if (recurring >= 0.8 * frames.Count)
                return (byte)mark;
        }

        return null;
    }

    private static bool AreFrames(List<string> pieces, int length) =>
        length >= LongestRow
        || pieces.TrueForAll(piece => piece.AsSpan().ContainsAny("$#@:=") && !char.IsAsciiDigit(piece[0]))
        || pieces.TrueForAll(piece => piece.Count(c => c == '.') > 1 || piece.Count(c => c == ',') > 1);
}
