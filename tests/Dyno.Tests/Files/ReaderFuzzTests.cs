using System.Text;
using CsCheck;
using Dyno.Analysis;

namespace Dyno.Tests.Files;

public class ReaderFuzzTests
{
    private static readonly string[] Samples =
    [
        "Title\nt;Fc;note\ns;kN;\n0,1;1.200,5;\"a;b\"\n0,2;3;c\n",
        "# rate: 10 Hz\nclock,Fc [N]\n2024-03-04T10:00:00+01:00,1.5\n2024-03-04T10:00:01+01:00,2.5\n",
        "Time (s)  Cutting force\n0.1  2e3\n0.2  3e-1\n",
        "t:1,fc:2.5\nt:2,fc:3.5\nt:3,fc:4.5\n",
        VendorFileTests.Catman,
        VendorFileTests.DynoWare("0,1.5,2,3\n0.001,0,0,0\n", "0,7,8,9\n"),
        VendorFileTests.DynoWare("0,000120,0,-1,25,3,5\n0,000240,1,5,2,05,-0,75\n"),
        VendorFileTests.Lvm(VendorFileTests.Segment("0", "\t1\t2\n"), VendorFileTests.Segment("0", "\t3\t4\n")),
        VendorFileTests.Lvm(VendorFileTests.Segment("0", "0\t1\t2\n0.5\t3\t4\tok\n")),
    ];

    [Fact]
    public void Numbers_read_bit_for_bit_as_the_runtime_parses_them()
    {
        var number = Gen.OneOf(
            Gen.Select(
                Gen.Double[-1e6, 1e6],
                Gen.OneOfConst("R", "F0", "F3", "F6", "F12", "F20", "E5", "e16", "G6"),
                (value, format) => value.ToString(format, CultureInfo.InvariantCulture)
            ),
            Gen.Select(Gen.Long, Gen.Int[0, 62], Gen.Int[-330, 280], (digits, shift, power) =>
                Invariant($"{digits >> shift}e{power}")
            ),
            Gen.Select(Gen.Long[0, 1L << 54], Gen.Int[-24, 24], (digits, power) => Invariant($"{digits}E{power}"))
        );

        Gen.Select(number.Array[20_000], Gen.OneOfConst(",", "\t", " ", ";"), Gen.OneOfConst("\n", "\r\n", "\r"))
            .Check(
                sample =>
                {
                    var (numbers, separator, end) = sample;
                    var text = string.Concat(numbers.Select(cell => $"0.5{separator}{cell}{end}")) + $"end{end}";

                    var file = ReadFile.Of(separator == ";" ? text.Replace('.', ',') : text);

                    Assert.Equal(
                        numbers.Select(cell =>
                            BitConverter.DoubleToInt64Bits(double.Parse(cell, CultureInfo.InvariantCulture))
                        ),
                        file[1].Select(BitConverter.DoubleToInt64Bits)
                    );
                    Assert.Contains("line 20001", Assert.Single(file.Warnings));
                },
                count: 10
            );
    }

    [Fact]
    public void A_file_cut_anywhere_gives_only_true_values()
    {
        var values = Enumerable.Range(0, 40).Select(i => 700 + i * 0.25).ToArray();
        var text = "t,Fc\r\n" + string.Concat(values.Select((value, i) => Invariant($"{i * 0.01:F2},{value:F2}\r\n")));

        for (var length = 40; length <= text.Length; length++)
        {
            var read = ReadFile.Of(text[..length])[1].Where(double.IsFinite).ToArray();
            Assert.Equal(values[..read.Length], read);
            Assert.True(read.Length >= text.AsSpan(0, length).Count('\n') - 1);
        }
    }

    [Fact]
    public void Random_bytes_are_refused() =>
        Gen.Select(Gen.Int, Gen.Int[200, 20_000])
            .Check(sample =>
            {
                var bytes = new byte[sample.Item2];
                new Random(sample.Item1).NextBytes(bytes);
                Assert.Throws<InputException>(() => ReadFile.Of(bytes));
            });

    [Fact]
    public void A_damaged_file_is_read_or_refused_by_name_and_never_crashes()
    {
        var edit = Gen.Select(
            Gen.Int[0, 10_000],
            Gen.OneOfConst(0, 1, 1, 4, 30, 1000),
            Gen.String[Gen.Char["\n\r\t ,;.:\"#-e09x\0µ"], 0, 3]
        );

        Gen.Select(Gen.OneOfConst(Samples), edit.Array[1, 4])
            .Check(
                sample =>
                {
                    var text = new StringBuilder(sample.Item1);
                    foreach (var (place, removed, inserted) in sample.Item2)
                    {
                        var at = place % (text.Length + 1);
                        text.Remove(at, Math.Min(removed, text.Length - at)).Insert(at, inserted);
                    }
                    try
                    {
                        Assert.DoesNotContain(ReadFile.Of(text.ToString())[0], double.IsInfinity);
                    }
                    catch (InputException refusal)
                    {
                        Assert.Contains("cut.txt", refusal.Message);
                    }
                },
                count: 3000
            );
    }
}
