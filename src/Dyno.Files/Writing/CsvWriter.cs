using System.Buffers;
using System.Text;

namespace Dyno.Files.Writing;

/// <summary>Writes a table as CSV, with the fewest digits that read back as the same number.</summary>
internal sealed class CsvWriter(bool decimalComma)
{
    private const int LongestNumber = 32;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly byte separator = (byte)(decimalComma ? ';' : ',');

    public void Write(ExportTable table, Stream output)
    {
        // Excel takes a file for UTF-8 only with this mark; other readers may stumble on it, so it comes only for Excel's dialect.
        if (decimalComma)
            buffer.Write(Encoding.UTF8.Preamble);
        for (var i = 0; i < table.Columns.Count; i++)
            Text(table.Columns[i].Name, last: i == table.Columns.Count - 1);
        foreach (var block in table.Blocks)
        {
            for (var row = 0; row < block[0]!.Length; row++)
            {
                for (var i = 0; i < block.Length; i++)
                {
                    if (block[i] is double[] numbers)
                        Number(numbers[row], last: i == block.Length - 1);
                    else
                        Text((block[i] as string?[])?[row], last: i == block.Length - 1);
                }
            }

            output.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }

        output.Write(buffer.WrittenSpan);
    }

    private void Number(double value, bool last)
    {
        var cell = buffer.GetSpan(LongestNumber);
        var length = 0;
        if (double.IsFinite(value))
            (value + 0.0).TryFormat(cell, out length, default, CultureInfo.InvariantCulture);
        if (decimalComma)
            cell[..length].Replace((byte)'.', (byte)',');
        cell[length] = last ? (byte)'\n' : separator;
        buffer.Advance(length + 1);
    }

    private void Text(string? text, bool last)
    {
        if (!string.IsNullOrEmpty(text))
        {
            // A spreadsheet would run such text as a formula; the apostrophe is its own sign for "this is text".
            if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
                text = "'" + text;
            if (text.AsSpan().ContainsAny(NeedQuotes))
                text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
            Encoding.UTF8.GetBytes(text, buffer);
        }

        buffer.Write([last ? (byte)'\n' : separator]);
    }
}
