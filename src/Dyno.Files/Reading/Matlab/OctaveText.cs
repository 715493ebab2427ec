using System.Text;

namespace Dyno.Files.Reading.Matlab;

/// <summary>What Octave's <c>save</c> writes by default: lines such as <c># rows: 3</c>, then the values.</summary>
internal sealed class OctaveText(MatContents contents, BufferedStream stream)
{
    private const int MaxLineBytes = 4096;

    private readonly byte[] buffer = new byte[MaxLineBytes];

    /// <summary>Lenient, because a copy that an editor has changed must not be misread as a table.</summary>
    public static bool Starts(ReadOnlySpan<byte> start)
    {
        var text = Encoding.UTF8.GetString(start).Replace('\u00a0', ' ');
        var first = text.Split('\n', '\r')[0];
        return (
                first.Contains("Created by Octave", StringComparison.Ordinal)
                || first.StartsWith("# name: ", StringComparison.Ordinal)
            ) && text.Contains("# type: ", StringComparison.Ordinal);
    }

    public static void Read(MatContents contents)
    {
        contents.Input.Stream.Position = 0;

        // Not disposed, because that would close the input.
        var text = new OctaveText(contents, new BufferedStream(contents.Input.Stream, 1 << 16));
        while (text.NextName() is { } name)
        {
            contents.Enter(depth: 0);
            text.Variable(name, depth: 0).ForEach(contents.Add);
        }
    }

    /// <summary>One variable, or the fields of a struct.</summary>
    private List<MatVariable> Variable(string path, int depth)
    {
        var type = Value("type").Replace("global ", "", StringComparison.Ordinal);
        return type switch
        {
            "scalar struct" or "struct" => Struct(path, type == "struct", depth),
            "cell" => [Cells(path, depth)],
            "string" or "sq_string" or "null_string" or "null_sq_string" => [Text(path)],
            "range" or "double_range" => [Range(path)],
            _ when type.Contains("sparse", StringComparison.Ordinal) => [MatUnread.Sparse(path)],
            _ when type.Contains("complex", StringComparison.Ordinal) => [MatUnread.Complex(path)],
            "diagonal matrix" or "float diagonal matrix" or "permutation matrix" => [MatUnread.Sparse(path)],
            _ when type == "bool" || type.EndsWith("scalar", StringComparison.Ordinal) =>
            [
                Numbers(path, 1, 1, _ => Number()) with
                {
                    IsLogical = type == "bool",
                },
            ],
            _ when type.EndsWith("matrix", StringComparison.Ordinal) => [Matrix(path, type == "bool matrix")],
            _ => [MatUnread.OfClass(path, type)],
        };
    }

    private List<MatVariable> Struct(string path, bool isArray, int depth)
    {
        Size();
        List<MatVariable> fields = [];
        for (var left = Whole(Value("length")); left > 0; left--)
        {
            contents.Enter(depth + 1);
            fields.AddRange(Variable($"{path}.{NextName() ?? throw new EndOfStreamException()}", depth + 1));
        }
        return isArray ? [MatUnread.StructArray(path)] : fields;
    }

    private MatVariable Cells(string path, int depth)
    {
        var (size, _) = Size();
        var count = size.Aggregate(1.0, (product, length) => product * length);
        contents.Enter(depth + 1);
        contents.HoldText(count, 0);
        List<string?> texts = [];
        while (texts.Count < count)
        {
            _ = NextName() ?? throw new EndOfStreamException();
            texts.Add(
                Variable(path, depth + 1) switch
                {
                    [MatText { Values: [var only] }] => only,
                    [MatNumbers { Count: 0 }] => "",
                    _ => null,
                }
            );
        }
        return texts.Contains(null) || size.Count(length => length > 1) > 1
            ? MatUnread.MixedCells(path)
            : new MatText(path, [.. texts.OfType<string>()]);
    }

    private MatText Text(string path)
    {
        var line = Line() ?? "";
        if (!line.StartsWith("# elements: ", StringComparison.Ordinal))
            return new MatText(path, [""]);
        var rows = Whole(line["# elements: ".Length..]);
        contents.HoldText(Math.Max(0, rows - 1), 0);
        List<string> texts = [];
        while (texts.Count < rows)
        {
            var length = Whole(Value("length"));
            contents.HoldText(0, length);
            var bytes = new byte[length];
            stream.ReadExactly(bytes);
            var text = Encoding.UTF8.GetString(bytes);
            texts.Add(rows == 1 ? text : text.TrimEnd(' '));
        }
        return new MatText(path, rows == 0 ? [""] : [.. texts]);
    }

    private MatNumbers Range(string path)
    {
        Line();
        var first = Number();
        var limit = Number();
        var step = Number();

        // The allowance keeps a last value that rounding puts just past the limit.
        var count = Math.Floor((limit - first) / step * (1 + 1e-15)) + 1;
        count = count > 0 ? count : 0;
        contents.Unpack(count * sizeof(double));
        return Numbers(path, 1, (long)count, index => first + index * step);
    }

    private MatVariable Matrix(string path, bool isLogical)
    {
        var (size, byRows) = Size();
        if (size is not [var rows, var columns])
            return MatUnread.ManyDimensions(path);

        var matrix = Numbers(path, rows, columns, _ => Number()) with { ByRows = byRows, IsLogical = isLogical };
        return matrix;
    }

    private MatNumbers Numbers(string path, long rows, long columns, Func<long, double> value)
    {
        var start = contents.Scratch.Seek(0, SeekOrigin.End);
        for (var i = 0L; i < rows * columns; i++)
            contents.Scratch.Write(BitConverter.GetBytes(value(i)));
        return new MatNumbers(path, rows, columns, contents.Scratch, start, MatType.Double);
    }

    /// <summary>Values follow row by row after "rows" and "columns", and column by column after "ndims".</summary>
    private (int[] Size, bool ByRows) Size() =>
        Line()?.Split(": ") switch
        {
            ["# rows", var rows] => ([Whole(rows), Whole(Value("columns"))], true),
            ["# ndims", _] => (
                [.. (Line() ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Whole)],
                false
            ),
            _ => throw contents.Damaged("a variable has no size"),
        };

    /// <summary>Octave ends every value with a space or a line end, so one at the very end is cut short.</summary>
    private double Number()
    {
        var length = 0;
        while (length < buffer.Length)
        {
            var next = stream.ReadByte();
            if (next < 0)
                throw new EndOfStreamException();
            if (next > ' ')
                buffer[length++] = (byte)next;
            else if (length > 0)
                break;
        }

        var word = buffer.AsSpan(0, length);
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return number;
        return Encoding.UTF8.GetString(word) switch
        {
            "NA" or "Inf" or "-Inf" => double.NaN,
            var other => throw contents.Damaged($"\"{Tables.Cell.Shorten(other)}\" stands where a number should be"),
        };
    }

    /// <summary>Skips what is left of a variable that is not read.</summary>
    private string? NextName()
    {
        while (Line() is { } line)
        {
            if (line.StartsWith("# name: ", StringComparison.Ordinal))
                return line["# name: ".Length..];
        }
        return null;
    }

    private string Value(string key) =>
        Line()?.Split(": ", 2) is [var found, var value] && found == "# " + key
            ? value
            : throw contents.Damaged($"a line \"# {key}\" is missing");

    private int Whole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 0
            ? number
            : throw contents.Damaged("a variable has an impossible size");

    /// <summary>The start of the next line that is not empty, or null at the end.</summary>
    private string? Line()
    {
        var length = 0;
        while (stream.ReadByte() is >= 0 and var next)
        {
            if (next == '\r' && stream.ReadByte() is not ('\n' or -1))
                stream.Position--;
            if (next is '\n' or '\r' && length > 0)
                break;
            if (next is not ('\n' or '\r') && length < buffer.Length)
                buffer[length++] = (byte)next;
        }
        return length == 0 ? null : Encoding.UTF8.GetString(buffer, 0, length).Trim();
    }
}
