using System.Text;
using CsCheck;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Reading.Text;

namespace Dyno.Tests.Files;

public class VectorRowsTests
{
    private static readonly string[] Formats = ["F0", "F2", "F4", "F7", "F8", "F11", "0.###", "#.00", "E6", "0.0##e0"];

    /// <summary>Cells at the limits of the vector path, on either side, and cells that are no number.</summary>
    private static readonly string[] OddCells =
    [
        .. "|-|.|5.|.5|-.5|-0|-0.00|+5|--5|5-|1-2|1.2.3|1..2|1.2345678.9|1234.567890.12|NaN|#|1 2|/|:".Split('|'),
        .. "12345678|-1234567|-12345678|1-2345678|.12345678|9007199254740993|9999999999999999".Split('|'),
        .. "12345678901234567|1e|e5|1e+|1e+-2|1e2.5|1e2e3|1e22|1e23|1.5e-21|1.5e-22|1.5e23|-0e-0".Split('|'),
        .. "9007199254740993e1|9007199254740991e1|1e400|1e000000002|5\r|5\n".Split('|'),
    ];

    [Theory]
    [InlineData(",", "\n", "F2")]
    [InlineData(",", "\r\n", "F0")]
    [InlineData(",", "\r", "0.####")]
    [InlineData(", ", "\n", "F9")]
    [InlineData(";", ";\r\n", "F3")]
    [InlineData("\t", "\r\n", "E6")]
    [InlineData(" ", "\n", "0.000e0")]
    public void Usual_rows_are_read_without_the_slow_reader_and_as_the_runtime_parses_them(
        string between,
        string end,
        string format
    )
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 20_000).Select(_ => Row(random, [format, format, format], 3)).ToList();
        var text = string.Concat(rows.Select(row => string.Join(between, row) + end));
        var expected = rows.SelectMany(row => row).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));

        foreach (var usesVectors in (bool[])[false, VectorRows.IsSupported])
        {
            var read = Read(text, between[0], 3, usesVectors);

            // The last line of each buffer is left to the slow reader.
            Assert.InRange(read.Left.Count, 1, 10);
            Assert.Equal(
                expected.Where((_, i) => !read.Left.Contains(i / 3 + 1)).Select(BitConverter.DoubleToInt64Bits),
                read.Bits
            );
            Assert.InRange(read.RowsInVectors, usesVectors ? 19_500 : 0, usesVectors ? 20_000 : 0);
        }
    }

    [Fact]
    public void Vectors_take_the_same_rows_and_give_the_same_bits_as_single_rows() =>
        Gen.Select(
                Gen.Int,
                Gen.OneOfConst(Formats).Array[1, 5],
                Gen.OneOfConst(",", ", ", ";", "\t", " ", "  "),
                Gen.OneOfConst("\n", "\r\n", "\r", " \n"),
                Gen.OneOfConst(20, 200)
            )
            .Check(
                sample =>
                {
                    var (seed, formats, between, end, oddEvery) = sample;
                    var random = new Random(seed);
                    var digits = random.Next(8);
                    var text = new StringBuilder();
                    for (var i = 0; i < 2000; i++)
                    {
                        var row = Row(random, formats, digits);
                        if (random.Next(oddEvery) == 0)
                            row[random.Next(row.Length)] = OddCells[random.Next(OddCells.Length)];
                        text.AppendJoin(between, row).Append(random.Next(5 * oddEvery) == 0 ? "\r\n" : end);
                        if (random.Next(5 * oddEvery) == 0)
                            text[^random.Next(1, Math.Min(30, text.Length))] = ",;\t -+.e0\n"[random.Next(10)];
                    }

                    var single = Read(text.ToString(), between[0], formats.Length, usesVectors: false);
                    var vectors = Read(text.ToString(), between[0], formats.Length, VectorRows.IsSupported);

                    Assert.Equal(single.Left, vectors.Left);
                    Assert.True(single.Bits.SequenceEqual(vectors.Bits));
                },
                count: 400
            );

    private static string[] Row(Random random, string[] formats, int digits) => Array.ConvertAll(formats, format =>
        {
            var value = (2 * random.NextDouble() - 1) * Math.Pow(10, random.Next(-2, digits + 1));
            return value.ToString(format, CultureInfo.InvariantCulture);
        });

    /// <summary>With decimal commas between semicolons.</summary>
    private static Reading Read(string text, char separator, int width, bool usesVectors)
    {
        var mark = separator == ';' ? ',' : '.';
        using var folder = new TempFolder();
        var path = folder.Write("rows.txt", Encoding.UTF8.GetBytes(text.Replace('.', mark)));
        using var input = InputFile.Open(path, new ReadOptions { DecimalMark = mark });
        var reader = new RowReader(input, RowReader.Numbers(width), [], null);
        var plain = new PlainRows(separator, reader) { UsesVectors = usesVectors };
        var lines = new TextLines(input);
        var block = new RowBlock(width);
        var bits = new List<long>();
        var left = new List<long>();
        for (var goesOn = true; goesOn; )
        {
            plain.Read(lines, block);
            var line = block.IsFull ? null : lines.Read();
            if (line is not null)
            {
                left.Add(line.Number);
                continue;
            }

            goesOn = block.IsFull;
            var rows = block.Take();
            for (var row = 0; row < rows.Count; row++)
                bits.AddRange(rows.Columns.Select(column => BitConverter.DoubleToInt64Bits(column[row])));
        }

        return new Reading(bits, left, plain.RowsInVectors);
    }

    /// <summary>The values row by row, and the numbers of the lines that were not taken.</summary>
    private sealed record Reading(List<long> Bits, List<long> Left, long RowsInVectors);
}
