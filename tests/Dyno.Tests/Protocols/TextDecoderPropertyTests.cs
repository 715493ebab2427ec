using System.Text;
using CsCheck;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Protocols;

public sealed class TextDecoderPropertyTests
{
    private static readonly Gen<string> Scrap = Gen.OneOfConst(
        "1",
        "-2.5",
        "1e",
        "nan",
        ",",
        ";",
        "\t",
        " ",
        ":",
        "[",
        ")",
        "N",
        "fc",
        "µ",
        "\0",
        "\r",
        "\n",
        "\r\n",
        "#",
        "\uFEFF",
        "fc,ft\n",
        "# next feed 0.1\n",
        "1,2\r\n3,4\r\n5,6\r\n",
        "a:1\na:2\na:3\na:4\na:5\n"
    );

    [Fact]
    public void Any_split_of_the_same_bytes_gives_the_same_samples_and_counts() =>
        Gen.Select(Scrap.Array[0, 150], Gen.Int[1, 40])
            .Check(
                test =>
                {
                    var bytes = Encoding.UTF8.GetBytes(string.Concat(test.Item1));
                    var whole = Decoded.Split([bytes]);
                    var split = Decoded.Split(bytes.Chunk(test.Item2));
                    Assert.Equal(whole.Story, split.Story);
                    Assert.Equal(whole.Rejected, split.Rejected);
                },
                1000
            );

    [Fact]
    public void Samples_are_read_again_after_any_noise() =>
        Gen.OneOf(
                Gen.Byte.Array[0, 3000],
                Scrap.Array[0, 100].Select(scraps => Encoding.UTF8.GetBytes(string.Concat(scraps)))
            )
            .Check(
                noise =>
                {
                    var lines = Enumerable
                        .Range(0, 20)
                        .Select(i => Invariant($"\nx:{i},y:0.5\n"))
                        .Select(Encoding.UTF8.GetBytes);
                    Assert.Equal(
                        Enumerable.Range(0, 20).Select(i => Invariant($"{i} 0.5")),
                        Decoded.Split([noise, .. lines]).Story[^20..]
                    );
                },
                500
            );

    [Fact]
    public void Values_come_back_correctly_rounded() =>
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.OneOfConst("R", "F0", "F2", "F6", "F8", "F9", "F20", "E3", "E16"))
            .Array[3, 100]
            .Check(numbers =>
            {
                var texts = numbers
                    .Select(number => number.Item1.ToString(number.Item2, CultureInfo.InvariantCulture))
                    .ToList();
                var expected = texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToList();
                Assert.Equal(
                    expected,
                    Decoded.Whole(string.Concat(texts.Select(text => text + "\n"))).Rows.Select(row => row[0])
                );
                Assert.Equal(
                    expected,
                    Decoded
                        .Whole(string.Concat(texts.Select(text => text.Replace('.', ',') + ";\n")))
                        .Rows.Select(row => row[0])
                );
            });

    [Fact]
    public void A_large_input_comes_in_bounded_blocks_and_allocates_little_beside_them()
    {
        var bytes = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("fc:812.5,ft:40\r\n", 20_000)));
        var decoder = new TextDecoder();
        var events = new List<SourceEvent>();
        decoder.Decode(bytes, events.Add);
        Assert.Equal([8192, 8192, 3616], events.OfType<Rows>().Select(rows => rows.Count));
        Assert.InRange(Allocated(() => decoder.Decode(bytes, events.Add)), 0, 20_000 * 17);
    }

    [Fact]
    public void A_line_that_never_ends_takes_no_memory()
    {
        var decoder = new TextDecoder();
        var events = new List<SourceEvent>();
        var digits = Encoding.UTF8.GetBytes(new string('7', 1 << 20));
        Assert.InRange(Allocated(() => decoder.Decode(digits, events.Add)), 0, 10_000);
    }

    private static long Allocated(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
