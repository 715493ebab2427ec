using System.Buffers;
using System.Text;

namespace Dyno.Files.Writing;

/// <summary>Writes a table as CSV, with the fewest digits that read back as the same number.</summary>
internal sealed class CsvWriter(bool decimalComma, bool tabs = false)
{
    private const int LongestNumber = 32;
    private const int ShortDecimals = 9;
    private const double ShortScale = 1e9;

    private static readonly int BlocksAtOnce = Math.Min(2 * Environment.ProcessorCount, 8);
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");
    private readonly byte separator = (byte)(
        tabs ? '\t'
        : decimalComma ? ';'
        : ','
    );
    private readonly byte mark = (byte)(decimalComma ? ',' : '.');

    /// <summary>Turning numbers into text takes most of the time, so several blocks are turned at once.</summary>
    public void Write(ExportTable table, Stream output)
    {
        // Excel takes a file for UTF-8 only with this mark; other readers may stumble on it, so it comes only for
        // Excel's dialect.
        if (decimalComma)
            output.Write(Encoding.UTF8.Preamble);
        output.Write(Lines([.. table.Columns.Select(column => new[] { column.Name })], new()).WrittenSpan);

        var pending = new Queue<Task<ArrayBufferWriter<byte>>>();
        ArrayBufferWriter<byte> WriteOldest()
        {
            var text = pending.Dequeue().GetAwaiter().GetResult();
            output.Write(text.WrittenSpan);
            text.ResetWrittenCount();
            return text;
        }

        foreach (var block in table.Blocks)
        {
            var buffer = pending.Count < BlocksAtOnce ? new() : WriteOldest();
            pending.Enqueue(Task.Run(() => Lines(block, buffer)));
        }
        while (pending.Count > 0)
            WriteOldest();
    }

    private ArrayBufferWriter<byte> Lines(Array?[] block, ArrayBufferWriter<byte> buffer)
    {
        var numbers = Array.ConvertAll(block, column => column as double[]);
        for (int row = 0, rows = block[0]!.Length; row < rows; row++)
        {
            for (var i = 0; i < block.Length; i++)
            {
                if (numbers[i] is null && (block[i] as string?[])?[row] is { Length: > 0 } text)
                    Encoding.UTF8.GetBytes(Quoted(text), buffer);
                var cell = buffer.GetSpan(LongestNumber);
                var length = numbers[i] is { } column ? Number(column[row], cell) : 0;
                cell[length] = i == block.Length - 1 ? (byte)'\n' : separator;
                buffer.Advance(length + 1);
            }
        }
        return buffer;
    }

    /// <summary>Returns the length written.</summary>
    private int Number(double value, Span<byte> cell)
    {
        // Measured values have few digits. No two decimals of up to 15 digits share a double, so one that fits is the
        // shortest.
        var size = Math.Abs(value);
        if (size is >= 1e-4 and < 1e6 && Math.Round(size * ShortScale) is var scaled && scaled / ShortScale == size)
            return ShortNumber(value < 0, (ulong)scaled, cell);
        var length = 0;
        if (double.IsFinite(value))
            (value + 0.0).TryFormat(cell, out length, default, CultureInfo.InvariantCulture);
        cell[..length].Replace((byte)'.', mark);
        return length;
    }

    private int ShortNumber(bool negative, ulong scaled, Span<byte> cell)
    {
        var (whole, fraction) = Math.DivRem(scaled, (ulong)ShortScale);
        cell[0] = (byte)'-';
        var at = negative ? 1 : 0;
        whole.TryFormat(cell[at..], out var digits, default, CultureInfo.InvariantCulture);
        at += digits;
        if (fraction == 0)
            return at;
        cell[at] = mark;
        for (var place = ShortDecimals; place > 0; place--, fraction /= 10)
            cell[at + place] = (byte)('0' + fraction % 10);
        return cell[..(at + ShortDecimals + 1)].TrimEnd((byte)'0').Length;
    }

    private static string Quoted(string text)
    {
        // A spreadsheet would run such text as a formula; the apostrophe is its own sign for "this is text".
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
