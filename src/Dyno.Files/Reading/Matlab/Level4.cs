using System.Buffers.Binary;
using System.Text;

namespace Dyno.Files.Reading.Matlab;

/// <summary>The files of <c>save -v4</c>: for each matrix five whole numbers, its name and its values.</summary>
internal static class Level4
{
    private const int HeadBytes = 20;
    private const int MaxNameBytes = 256;

    private static readonly MatType[] Types =
    [
        MatType.Double,
        MatType.Single,
        MatType.Int32,
        MatType.Int16,
        MatType.UInt16,
        MatType.UInt8,
    ];

    private enum Kind
    {
        Numbers,
        Text,
        Sparse,
    }

    /// <summary>The format has no signature, so the first head must be sound and be followed by a name.</summary>
    public static bool Starts(ReadOnlySpan<byte> start) =>
        start.Length > HeadBytes
        && HeadOf(start) is { } head
        && start.Length >= HeadBytes + head.NameBytes
        && char.IsAsciiLetter((char)start[HeadBytes])
        && start[HeadBytes + head.NameBytes - 1] == 0;

    public static void Read(MatContents contents)
    {
        var stream = contents.Input.Stream;
        for (var at = 0L; at < contents.Input.Length; )
        {
            contents.Enter(depth: 0);
            stream.Position = at;
            var head = HeadOf(Take(stream, HeadBytes)) ?? throw contents.Damaged("a variable has no valid header");
            var name = Encoding.Latin1.GetString(Take(stream, head.NameBytes)).TrimEnd('\0');
            var bytes = (double)head.Rows * head.Columns * head.Type.Size() * (head.IsComplex ? 2 : 1);
            if (bytes > contents.Input.Length - stream.Position)
                throw new EndOfStreamException();
            at = stream.Position + (long)bytes;
            var numbers = new MatNumbers(name, head.Rows, head.Columns, stream, stream.Position, head.Type)
            {
                Swapped = head.BigEndian == BitConverter.IsLittleEndian,
            };
            if (head.Kind == Kind.Text)
                contents.HoldText(head.Rows, numbers.Count);
            contents.Add(
                head switch
                {
                    { Kind: Kind.Sparse } => MatUnread.Sparse(name),
                    { IsComplex: true } => MatUnread.Complex(name),
                    { Kind: Kind.Text } => numbers.AsText(),
                    _ => numbers,
                }
            );
        }
    }

    private static byte[] Take(Stream stream, int count)
    {
        var bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The digits of the first number are the byte order, zero, the type and the kind.</summary>
    private static Head? HeadOf(ReadOnlySpan<byte> bytes)
    {
        var bigEndian = BinaryPrimitives.ReadInt32BigEndian(bytes) / 1000 == 1;
        var words = new int[HeadBytes / sizeof(int)];
        for (var i = 0; i < words.Length; i++)
        {
            var word = bytes[(i * sizeof(int))..];
            words[i] = bigEndian
                ? BinaryPrimitives.ReadInt32BigEndian(word)
                : BinaryPrimitives.ReadInt32LittleEndian(word);
        }

        var code = words[0] - (bigEndian ? 1000 : 0);
        return words is [_, >= 0, >= 0, 0 or 1, > 1 and <= MaxNameBytes] && code is >= 0 and < 60 && code % 10 <= 2
            ? new Head(bigEndian, Types[code / 10], (Kind)(code % 10), words[1], words[2], words[3] == 1, words[4])
            : null;
    }

    private sealed record Head(
        bool BigEndian,
        MatType Type,
        Kind Kind,
        int Rows,
        int Columns,
        bool IsComplex,
        int NameBytes
    );
}
