using System.Runtime.InteropServices;

namespace Dyno.Files.Reading.Matlab;

/// <summary>A variable, or a field of a struct under a path such as <c>data.Fx</c>.</summary>
internal abstract record MatVariable(string Path)
{
    public string Name => Path[(Path.LastIndexOf('.') + 1)..];

    /// <summary>The struct that holds it, or nothing.</summary>
    public string Parent => Path[..Math.Max(0, Path.LastIndexOf('.'))];
}

/// <summary>A cell array of text, or the rows of a character array.</summary>
internal sealed record MatText(string Path, string[] Values) : MatVariable(Path);

/// <summary>A variable that Dyno does not read, with what it is and how to save it instead.</summary>
internal sealed record MatUnread(string Path, string What, string Remedy) : MatVariable(Path)
{
    private const string AsVectors = "Save each channel as a vector of numbers.";

    public static MatUnread Complex(string path) => new(path, "complex", "Save real(x) or abs(x).");

    public static MatUnread Sparse(string path) => new(path, "sparse", "Save full(x).");

    public static MatUnread ManyDimensions(string path) =>
        new(path, "an array of more than two dimensions", "Save one page of it, such as x(:,:,1).");

    public static MatUnread MixedCells(string path) => new(path, "a cell array that is not a list of text", AsVectors);

    public static MatUnread StructArray(string path) =>
        new(path, "an array of structs", "Save one element, such as s(1), or a vector for each field, such as [s.Fc].");

    public static MatUnread OfClass(string path, string name) =>
        new(
            path,
            $"of the class {Tables.Cell.Shorten(name)}",
            name switch
            {
                "table" => "In MATLAB, run s = table2struct(T, 'ToScalar', true) and save s, or use writetable.",
                "timetable" => "In MATLAB, use writetimetable, or save seconds(T.Time) and each column as a vector.",
                "timeseries" => "In MATLAB, save its Time and its Data as two variables.",
                "string" or "categorical" => "Save cellstr(x).",
                "duration" => "Save seconds(x).",
                "datetime" => "Save seconds(x - x(1)).",
                _ => AsVectors,
            }
        );
}

/// <summary>A real matrix. Its values stay on the disk until they are asked for.</summary>
internal sealed record MatNumbers(string Path, long Rows, long Columns, Stream Source, long Offset, MatType Type)
    : MatVariable(Path)
{
    /// <summary>The file's byte order is not the PC's.</summary>
    public bool Swapped { get; init; }

    /// <summary>MATLAB stores a matrix column by column, and Octave's text row by row.</summary>
    public bool ByRows { get; init; }

    public bool IsLogical { get; init; }

    public long Count => Rows * Columns;

    public bool IsMatrix => Rows > 1 && Columns > 1;

    public double First => Read(0, 1)[0];

    /// <summary>Values in their stored order. An infinite one becomes NaN.</summary>
    public double[] Read(long from, int count)
    {
        var size = Type.Size();
        var bytes = new byte[count * size];
        Source.Position = Offset + from * size;
        Source.ReadExactly(bytes);
        for (var at = 0; Swapped && at < bytes.Length; at += size)
            bytes.AsSpan(at, size).Reverse();
        return Type switch
        {
            MatType.Int8 => Widen<sbyte>(bytes),
            MatType.UInt8 => Widen<byte>(bytes),
            MatType.Int16 => Widen<short>(bytes),
            MatType.UInt16 => Widen<ushort>(bytes),
            MatType.Int32 => Widen<int>(bytes),
            MatType.UInt32 => Widen<uint>(bytes),
            MatType.Int64 => Widen<long>(bytes),
            MatType.UInt64 => Widen<ulong>(bytes),
            MatType.Single => Widen<float>(bytes),
            _ => Widen<double>(bytes),
        };
    }

    /// <summary>A stretch of each channel, where the channels have <paramref name="length"/> values.</summary>
    public double[][] ReadChannels(long length, long from, int count)
    {
        var channels = (int)(Count / length);
        if (!IsMatrix || (Rows == length) != ByRows)
            return [.. Enumerable.Range(0, channels).Select(channel => Read(channel * length + from, count))];
        var interleaved = Read(from * channels, count * channels);
        var columns = new double[channels][];
        for (var channel = 0; channel < channels; channel++)
        {
            columns[channel] = new double[count];
            for (var row = 0; row < count; row++)
                columns[channel][row] = interleaved[row * channels + channel];
        }
        return columns;
    }

    /// <summary>The rows of a character array whose letters are stored as numbers.</summary>
    public MatText AsText()
    {
        var letters = Read(0, (int)Count).Select(code => (char)code).ToArray();
        return new MatText(Path, RowsOf(new string(letters), (int)Rows));
    }

    /// <summary>Splits letters that are stored column by column, and drops the spaces that pad short rows.</summary>
    public static string[] RowsOf(string letters, int rows)
    {
        if (rows <= 1 || letters.Length == 0)
            return [letters];
        string Row(int row) =>
            string.Concat(Enumerable.Range(0, letters.Length / rows).Select(column => letters[column * rows + row]));
        return [.. Enumerable.Range(0, rows).Select(row => Row(row).TrimEnd(' ', '\0'))];
    }

    private static double[] Widen<T>(byte[] bytes)
        where T : struct, System.Numerics.INumberBase<T>
    {
        var stored = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
        var values = new double[stored.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = T.IsFinite(stored[i]) ? double.CreateTruncating(stored[i]) : double.NaN;
        return values;
    }
}
