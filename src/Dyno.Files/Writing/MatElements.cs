using System.Runtime.InteropServices;
using System.Text;

namespace Dyno.Files.Writing;

/// <summary>The bytes of level 5 MAT arrays, in the PC's byte order. An array inside another has no name.</summary>
internal static class MatElements
{
    private const int FieldNameBytes = MatNames.MaxLength + 1;

    public static byte[] Header()
    {
        var text = Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by Dyno".PadRight(116));
        const short Version = 0x0100;
        const short OrderMark = ('M' << 8) | 'I';
        return [.. text, .. new byte[8], .. BitConverter.GetBytes(Version), .. BitConverter.GetBytes(OrderMark)];
    }

    /// <summary>All of a column of doubles except its values, which must follow.</summary>
    public static byte[] StartOfNumbers(string name, int rows)
    {
        var head = Head(name, (int)MatClass.Double, rows, 1);
        var bytes = rows * sizeof(double);
        return
        [
            .. Tag(MatType.Matrix, head.Length + MatLayout.TagBytes + bytes),
            .. head,
            .. Tag(MatType.Double, bytes),
        ];
    }

    public static byte[] Number(string name, double value) =>
        [.. StartOfNumbers(name, 1), .. BitConverter.GetBytes(value)];

    public static byte[] Logicals(string name, IReadOnlyList<bool> values) =>
        Matrix(
            Head(name, (int)MatClass.UInt8 | MatLayout.LogicalFlag, values.Count, 1),
            Element(MatType.UInt8, [.. values.Select(value => (byte)(value ? 1 : 0))])
        );

    /// <summary>
    /// UTF-16, as MATLAB writes it. Readers disagree on the length of a surrogate pair, so such text is UTF-32.
    /// </summary>
    public static byte[] Text(string name, string text)
    {
        var letters = text.EnumerateRunes().Select(rune => rune.Value).ToArray();
        var data =
            letters.Length == text.Length
                ? Element(MatType.Utf16, MemoryMarshal.AsBytes<char>(Array.ConvertAll(letters, code => (char)code)))
                : Element(MatType.Utf32, MemoryMarshal.AsBytes<int>(letters));
        return Matrix(Head(name, (int)MatClass.Char, Math.Min(1, letters.Length), letters.Length), data);
    }

    public static byte[] Texts(string name, IReadOnlyList<string?> texts) =>
        Matrix(Head(name, (int)MatClass.Cell, texts.Count, 1), [.. texts.SelectMany(text => Text("", text ?? ""))]);

    public static byte[] Struct(string name, IReadOnlyList<(string Name, string Text)> fields)
    {
        var names = string.Concat(fields.Select(each => each.Name.PadRight(FieldNameBytes, '\0')));

        // MATLAB and Octave expect the length of the field names as a small element.
        const int SmallTag = (sizeof(int) << 16) | (int)MatType.Int32;
        return Matrix(
            Head(name, (int)MatClass.Struct, 1, 1),
            [
                .. Whole(SmallTag, FieldNameBytes),
                .. Element(MatType.Int8, Encoding.ASCII.GetBytes(names)),
                .. fields.SelectMany(each => Text("", each.Text)),
            ]
        );
    }

    private static byte[] Matrix(byte[] head, byte[] body) =>
        [.. Tag(MatType.Matrix, head.Length + body.Length), .. head, .. body];

    private static byte[] Head(string name, int flags, int rows, int columns) =>
        [
            .. Element(MatType.UInt32, Whole(flags, 0)),
            .. Element(MatType.Int32, Whole(rows, columns)),
            .. Element(MatType.Int8, Encoding.ASCII.GetBytes(name)),
        ];

    private static byte[] Element(MatType type, ReadOnlySpan<byte> data) =>
        [.. Tag(type, data.Length), .. data, .. new byte[MatLayout.Padded(data.Length) - data.Length]];

    private static byte[] Tag(MatType type, int bytes) => Whole((int)type, bytes);

    private static byte[] Whole(int first, int second) =>
        [.. BitConverter.GetBytes(first), .. BitConverter.GetBytes(second)];
}
