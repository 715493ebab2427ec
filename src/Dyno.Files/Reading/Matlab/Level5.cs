using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Dyno.Files.Reading.Matlab;

/// <summary>The files of <c>save -v6</c> and <c>-v7</c>: tagged elements, which may be compressed and nested.</summary>
internal sealed class Level5(MatContents contents, Stream stream, bool bigEndian)
{
    private const int MaxNameBytes = 4096;
    private const int MaxFieldListBytes = 1 << 20;

    private bool Swapped => bigEndian == BitConverter.IsLittleEndian;

    public static void Read(MatContents contents)
    {
        var input = contents.Input;

        // Not disposed, because that would close the input.
        var buffered = new BufferedStream(input.Stream);
        var file = new Level5(contents, buffered, bigEndian: input.Start[MatLayout.HeaderBytes - 2] == 'M');
        for (long at = MatLayout.HeaderBytes; at < input.Length; )
        {
            var element = file.ElementAt(at, input.Length);
            if (element.Type == MatType.Compressed)
                file.Inflate(element);
            else
                file.Variable(element, path: null, depth: 0);
            at = element.Type == MatType.Compressed ? element.End : element.Next;
        }
    }

    private void Inflate(Element packed)
    {
        stream.Position = packed.Start;
        var scratch = contents.Scratch;
        var start = scratch.Seek(0, SeekOrigin.End);
        try
        {
            using var inflated = new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true);
            var buffer = new byte[1 << 16];
            inflated.ReadExactly(buffer, 0, MatLayout.TagBytes);
            scratch.Write(buffer, 0, MatLayout.TagBytes);
            long left = Word(buffer, 1);
            contents.Unpack(left);

            // Reading on to the end makes zlib test its checksum.
            while (inflated.Read(buffer) is > 0 and var count)
            {
                left -= count;
                if (left <= -MatLayout.TagBytes)
                    throw contents.Damaged("a compressed variable is longer than it says");
                scratch.Write(buffer, 0, count);
            }
        }
        catch (Exception failure) when (failure is InvalidDataException || failure.GetType().Name == "ZLibException")
        {
            throw contents.Damaged("a compressed variable cannot be unpacked");
        }

        var unpacked = new Level5(contents, scratch, bigEndian);
        unpacked.Variable(unpacked.ElementAt(start, scratch.Length), path: null, depth: 0);
    }

    /// <summary>A field has no name of its own, so its struct gives the path.</summary>
    private void Variable(Element matrix, string? path, int depth)
    {
        contents.Enter(depth);
        if (HeadOf(matrix) is not { } head)
            return;
        path ??= head.Name;

        // MATLAB keeps the insides of objects in a last variable with no name.
        if (path.Length == 0)
            return;
        if (head is { Class: MatClass.Struct, Count: 1 })
        {
            Fields(head, path, depth);
            return;
        }

        contents.Add(
            head switch
            {
                { Class: MatClass.Opaque } => MatUnread.OfClass(path, NameIn(After(First(head), head.End))),
                { Class: MatClass.Object } => MatUnread.OfClass(path, NameIn(First(head))),
                { Class: MatClass.Function } => MatUnread.OfClass(path, "function_handle"),
                { Class: MatClass.Sparse } => MatUnread.Sparse(path),
                { Class: MatClass.Struct } => MatUnread.StructArray(path),
                _ when (head.Flags & MatLayout.ComplexFlag) != 0 => MatUnread.Complex(path),
                { Size.Length: > 2 } => MatUnread.ManyDimensions(path),
                { Class: MatClass.Cell } => Cells(head, path),
                { Class: MatClass.Char } => new MatText(path, Text(head)),
                { Class: >= MatClass.Double and <= MatClass.UInt64 } => Numbers(head, path),
                _ => MatUnread.OfClass(path, Invariant($"number {(int)head.Class}")),
            }
        );
    }

    private void Fields(Head head, string path, int depth)
    {
        var widthElement = First(head);
        var width = Bytes(widthElement, sizeof(int)) is { Length: sizeof(int) } word ? (int)Word(word, 0) : 0;
        var element = After(widthElement, head.End);
        var names = Bytes(element, MaxFieldListBytes);
        if (names.Length == 0)
            return;
        if (width is <= 0 or > MaxNameBytes || names.Length % width != 0)
            throw contents.Damaged("the field names of a struct do not have their stated length");
        foreach (var name in names.Chunk(width))
        {
            element = After(element, head.End);
            Variable(element, $"{path}.{Decoded(name).Split('\0')[0]}", depth + 1);
        }
    }

    private MatVariable Cells(Head head, string path)
    {
        if (head.Size.Min() > 1)
            return MatUnread.MixedCells(path);
        List<string> texts = [];
        for (var at = head.Body; texts.Count < head.Count; )
        {
            var element = ElementAt(at, head.End);
            var cell = HeadOf(element);
            if (cell is null or { Count: 0 })
            {
                contents.HoldText(1, 0);
                texts.Add("");
            }
            else if (cell is { Class: MatClass.Char, Size: [1, _] })
            {
                texts.Add(Text(cell)[0]);
            }
            else
            {
                return MatUnread.MixedCells(path);
            }
            at = element.Next;
        }
        return new MatText(path, [.. texts]);
    }

    private string[] Text(Head head)
    {
        if (head.Count == 0)
            return [""];
        var data = First(head);
        contents.HoldText(head.Size[0], data.Bytes);
        var bytes = Bytes(data, int.MaxValue);
        var letters = data.Type switch
        {
            MatType.Utf16 or MatType.UInt16 => new UnicodeEncoding(bigEndian, false).GetString(bytes),
            MatType.Utf32 => new UTF32Encoding(bigEndian, false).GetString(bytes),
            MatType.Utf8 or MatType.UInt8 or MatType.Int8 => Decoded(bytes),
            _ => throw contents.Damaged("a text has an unknown encoding"),
        };
        return MatNumbers.RowsOf(letters, head.Size[0]);
    }

    /// <summary>MATLAB stores whole numbers in the smallest type that holds them, whatever their class.</summary>
    private MatNumbers Numbers(Head head, string path)
    {
        if (head.Count == 0)
            return new MatNumbers(path, 0, 0, stream, 0, MatType.Double);
        var data = First(head);
        if (data.Type.Size() == 0 || data.Bytes != head.Count * data.Type.Size())
            throw contents.Damaged($"{Tables.Cell.Shorten(path)} does not have as many values as its size says");
        return new MatNumbers(path, head.Size[0], head.Size[1], stream, data.Start, data.Type)
        {
            Swapped = Swapped,
            IsLogical = (head.Flags & MatLayout.LogicalFlag) != 0,
        };
    }

    /// <summary>Null for an empty array that is written as a bare tag.</summary>
    private Head? HeadOf(Element matrix)
    {
        if (matrix.Type != MatType.Matrix)
            throw contents.Damaged("a variable has no valid header");
        if (matrix.Bytes == 0)
            return null;
        var element = ElementAt(matrix.Start, matrix.End);
        if (element.Bytes != 2 * sizeof(int))
            throw contents.Damaged("a variable has no valid header");
        var flags = (int)Word(Bytes(element, MaxNameBytes), 0);
        List<int> size = [1, 1];
        if ((MatClass)(flags & 0xFF) != MatClass.Opaque)
        {
            element = After(element, matrix.End);
            var words = Bytes(element, MaxNameBytes);
            size = [.. Enumerable.Range(0, words.Length / sizeof(int)).Select(i => (int)Word(words, i))];
        }
        if (size.Count < 2 || size.Min() < 0)
            throw contents.Damaged("a variable has an impossible size");
        while (size.Count > 2 && size.Contains(1))
            size.Remove(1);
        element = After(element, matrix.End);
        return new Head(flags, [.. size], NameIn(element), element.Next, matrix.End);
    }

    private Element First(Head head) => ElementAt(head.Body, head.End);

    private Element After(Element element, long end) => ElementAt(element.Next, end);

    /// <summary>Up to four bytes may share eight with their tag, whose upper half then holds their count.</summary>
    private Element ElementAt(long at, long end)
    {
        if (at + MatLayout.TagBytes > end)
            throw new EndOfStreamException();
        var tag = new byte[MatLayout.TagBytes];
        stream.Position = at;
        stream.ReadExactly(tag);
        var type = Word(tag, 0);
        if (type >> 16 is > 0 and <= sizeof(int))
            return new Element((MatType)(type & 0xFFFF), at + sizeof(int), type >> 16, at + MatLayout.TagBytes);
        var start = at + MatLayout.TagBytes;
        var bytes = Word(tag, 1);
        return start + bytes <= end
            ? new Element((MatType)type, start, bytes, start + MatLayout.Padded(bytes))
            : throw new EndOfStreamException();
    }

    private byte[] Bytes(Element element, int most)
    {
        if (element.Bytes > most)
            throw contents.Damaged("a name or a size is impossibly long");
        var bytes = new byte[element.Bytes];
        stream.Position = element.Start;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private string NameIn(Element element) => Decoded(Bytes(element, MaxNameBytes));

    private uint Word(byte[] bytes, int index) =>
        bigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(index * sizeof(uint)))
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(index * sizeof(uint)));

    /// <summary>Older files hold text in the code page of their PC.</summary>
    private static string Decoded(byte[] bytes) =>
        (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    private readonly record struct Element(MatType Type, long Start, long Bytes, long Next)
    {
        public long End => Start + Bytes;
    }

    /// <summary>The start of an array, and where the rest of it lies.</summary>
    private sealed record Head(int Flags, int[] Size, string Name, long Body, long End)
    {
        public MatClass Class => (MatClass)(Flags & 0xFF);

        public double Count => Size.Aggregate(1.0, (product, length) => product * length);
    }
}
