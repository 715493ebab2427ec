using CsCheck;
using Dyno.Acquisition.Protocols;

namespace Dyno.Tests.Protocols;

public sealed class DecoderFuzzTests
{
    /// <summary>Pieces of frames, which get further into a decoder than random bytes do.</summary>
    private static readonly Gen<byte[]> Scraps = Gen.OneOfConst(
            "AA",
            "85",
            "AA11B0",
            "AA3190",
            "AA5400",
            "AA500085",
            "00",
            "FFFF",
            "7FC00000",
            "AA11B03F8000004000000085",
            "AA1090800085",
            "0000000000000000010308444B2000C2220000",
            "0D0A",
            "312C32"
        )
        .Array[0, 200]
        .Select(scraps => Bench.Hex(string.Concat(scraps)));

    public static TheoryData<string> Protocols => [.. Protocol.All.Select(protocol => protocol.Name)];

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Any_bytes_in_any_split_give_the_same_samples_and_counts(string protocol) =>
        Gen.Select(Gen.OneOf(Scraps, Gen.Byte.Array[0, 6000]), Gen.Int[1, 60])
            .Check(
                test =>
                {
                    var whole = Decoded.By(Protocol.CreateDecoder(protocol), [test.Item1]);
                    var split = Decoded.By(Protocol.CreateDecoder(protocol), test.Item1.Chunk(test.Item2));
                    Assert.Equal(whole.Story, split.Story);
                    Assert.Equal(whole.Rejected, split.Rejected);
                },
                400
            );

    [Theory]
    [InlineData("gsv")]
    [InlineData("modbus")]
    public void Endless_noise_gives_no_sample_and_takes_no_memory(string protocol)
    {
        var decoder = Protocol.CreateDecoder(protocol);
        var noise = new byte[1 << 16];
        var random = new Random(1);
        var samples = 0;
        void Count(Analysis.Sampling.SourceEvent item) => samples += (item as Analysis.Sampling.Rows)?.Count ?? 0;
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 128; i++)
        {
            random.NextBytes(noise);
            decoder.Decode(noise, Count);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        Assert.Equal(0, samples);
    }
}
