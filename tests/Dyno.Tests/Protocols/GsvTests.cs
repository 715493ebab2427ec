using CsCheck;
using Dyno.Acquisition.Protocols;
using Dyno.Analysis.Sampling;
using static Dyno.Tests.Protocols.Bench;

namespace Dyno.Tests.Protocols;

public sealed class GsvTests
{
    /// <summary>From the maker's protocol specification.</summary>
    private const string EightFloats =
        "AA 37 B0 C1C7CD38 3FE6197E 3FC0B60B BF497E95 4022DD1D 3FB21153 3EE6C372 3F92653B E76E 85";

    private static readonly Gen<string> AnyFrames = Gen.Select(
        Gen.OneOfConst("float32", "int24", "int16"),
        Gen.OneOfConst("on", "off"),
        Gen.Int[2, 8],
        (type, crc, channels) => Invariant($"gsv-type={type} gsv-crc={crc} gsv-channels={channels}")
    );

    [Theory]
    [InlineData(
        EightFloats,
        new[] { -24.975204, 1.797653, 1.505556, -0.787088, 2.544746, 1.391154, 0.450710, 1.143714, 0 }
    )]
    [InlineData(
        "AA 15 B0 3A499B2C BF866666 BF5CD42D BF4EE326 B9A80150 BF866666 85",
        new[] { 0.000769, -1.05, -0.862613, -0.808154, -0.000320, -1.05, 0 }
    )]
    [InlineData(
        "AA 15 B0 BCEA283A BF866666 3E1A85C4 3F1B51A7 BD238AE0 BF866666 85",
        new[] { -0.028584, -1.05, 0.150901, 0.606715, -0.039927, -1.05, 0 }
    )]
    [InlineData("AA 12 B1 42C80000 C24A0000 437A4000 85", new[] { 100, -50.5, 250.25, 1 })]
    public void Known_frames_decode_to_their_stated_values(string frame, double[] values) =>
        Assert.Equal(values, Assert.Single(Decode([Hex(frame)]).Rows), (a, b) => Math.Abs(a - b) < 1e-6);

    [Theory]
    [InlineData("AA 14 90 0000 0618 8000 F9E7 FFFF 85", "gsv-model=8")]
    [InlineData("AA 14 A0 000000 061862 800000 F9E79E FFFFFF 85", "")]
    [InlineData("AA 14 90 8000 8618 0000 79E7 7FFF 85", "gsv-model=6")]
    public void The_published_integer_codes_are_fractions_of_the_range_and_the_outermost_are_saturated(
        string frame,
        string options
    ) =>
        Assert.Equal([-1.05, -1, 0, 1, 1.05, 1], Assert.Single(Decode([Hex(frame)], options).Rows), (a, b) =>
            Math.Abs(a - b) < 4e-5
        );

    [Fact]
    public void The_published_responses_are_neither_samples_nor_faults()
    {
        var decoded = Decode([Hex(EightFloats + "AA 74 00 C8 73 00 02 B9 85" + "AA 70 00 A2 85" + EightFloats)]);
        Assert.Equal((2, 2, 0), (decoded.Rows.Count, decoded.WholeRows.Count, decoded.Rejected));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("gsv-crc=on gsv-channels=8", 0)]
    [InlineData("gsv-type=int24", 0.0004)]
    [InlineData("gsv-type=int16 gsv-crc=on", 0.09)]
    [InlineData("gsv-type=int16 gsv-model=6", 0.09)]
    public void The_device_is_asked_for_its_rate_and_model_and_no_sample_is_lost_meanwhile(
        string device,
        double toleranceN
    )
    {
        using var bench = new Bench("gsv", Ramp(3000), Unpaced(device) with { Pace = 2 });
        var decoded = bench.Play(Options(""));
        Assert.Equal(2000, Assert.Single(decoded.Events.OfType<SourceLayout>()).RateHz);
        Assert.Equal(Enumerable.Range(0, 3000).Select(i => -i / 2.0), decoded.Rows.Select(row => row[1]), (a, b) =>
            Math.Abs(a - b) <= toleranceN
        );
        Assert.Equal((0, ""), (decoded.Rejected, decoded.Warnings));
        string[] harmless =
        [
            "AA908A85",
            "AA902485",
            device.Contains("crc=on", StringComparison.Ordinal) ? "AA91010885" : "AA91010085",
        ];
        Assert.All(bench.Sent, request => Assert.Contains(request, harmless));
    }

    [Fact]
    public void With_a_rate_it_only_listens()
    {
        using var bench = new Bench("gsv", Ramp(100), Unpaced());
        Assert.Equal(100, bench.Play(Options("", 2000)).Rows.Count);
        Assert.Empty(bench.Sent);
    }

    [Fact]
    public void A_stopped_device_is_started()
    {
        using var bench = new Bench("gsv", Ramp(100), Unpaced());
        bench.Write(Hex("AA 90 23 85"));
        Assert.Equal(100, bench.Play(Options("")).Rows.Count);
    }

    [Theory]
    [InlineData("gsv-state=packed", null)]
    [InlineData("gsv-state=packed", 12_000.0)]
    [InlineData("gsv-state=packed gsv-crc=on gsv-type=int24", null)]
    [InlineData("gsv-state=stopped", 12_000.0)]
    public void A_device_left_packing_or_stopped_gives_one_scan_a_sample(string device, double? rateHz)
    {
        var source = Source(600_000, _ => 1250, _ => -625);
        source[0] = (Analysis.Sampling.SourceLayout)source[0] with { RateHz = 12_000 };
        using var bench = new Bench("gsv", source, new() { Device = Options(device) });
        using var running = new Ports.RunningSource(bench.Source(Options("", rateHz)));
        Ports.RunningSource.Until(() => running.Seen.Rows.Count > 100);
        Assert.All(running.Stop().Rows, row => Assert.Equal([1250, -625, 0], row.Select(value => Math.Round(value))));
    }

    [Fact]
    public void Joining_anywhere_loses_only_the_frame_under_way() =>
        Gen.Select(AnyFrames, Gen.Int[1, 7])
            .Check(test =>
            {
                var bytes = Stream(test.Item1);
                Assert.Equal(Decode([bytes]).Rows[1..], Decode([bytes[test.Item2..]]).Rows);
            });

    [Fact]
    public void Damage_costs_two_frames_at_most_and_every_other_sample_keeps_its_value_and_time_slot() =>
        Gen.Select(AnyFrames, Gen.Double[0.2, 0.8], Gen.Byte.Array[1, 3], Gen.Bool, Gen.Int[1, 50])
            .Check(
                test =>
                {
                    var (frames, place, noise, dropped, split) = test;
                    var bytes = Stream(frames);
                    var at = (int)(place * bytes.Length);
                    byte[] damaged = dropped
                        ? [.. bytes[..at], .. bytes[(at + noise.Length)..]]
                        : [.. bytes[..at], .. noise, .. bytes[at..]];
                    var clean = Decode([bytes]).Rows;
                    var decoded = Decode(damaged.Chunk(split));
                    Assert.Equal(Decode([damaged]).Story, decoded.Story);
                    Assert.InRange(clean.Count - decoded.WholeRows.Count, 0, 2);
                    Assert.True(decoded.Rejected + decoded.Rows.Count - decoded.WholeRows.Count > 0);

                    // In the shortest frames three bytes are too much of the length for it to tell.
                    if (bytes.Length / clean.Count < 12)
                        return;
                    Assert.Equal(clean.Count, decoded.Rows.Count);
                    Assert.All(clean.Zip(decoded.Rows), pair =>
                        Assert.True(double.IsNaN(pair.Second[0]) || pair.First.SequenceEqual(pair.Second))
                    );
                },
                2000
            );

    [Fact]
    public void No_frame_with_a_changed_byte_passes_its_crc()
    {
        var frame = Hex(EightFloats);
        foreach (
            var (at, change) in Enumerable
                .Range(0, frame.Length)
                .SelectMany(at => Enumerable.Range(1, 255).Select(change => (at, change)))
        )
        {
            byte[] bad = [.. frame];
            bad[at] ^= (byte)change;
            Assert.Equal([true, false, true], Decode([frame, bad, frame]).Rows.Select(row => double.IsFinite(row[0])));
        }
    }

    [Fact]
    public void Frames_of_another_shape_begin_a_new_layout()
    {
        var decoded = Decode([Stream("gsv-channels=2"), Stream("gsv-channels=3")]);
        Assert.Equal(["||saturated", "|||saturated"], decoded.Layouts);
        Assert.Equal(80, decoded.WholeRows.Count);
    }

    [Fact]
    public void Sixteen_bit_frames_of_an_unknown_model_bring_a_warning() =>
        Assert.Contains("--gsv-model", Decode([Stream("gsv-type=int16")]).Warnings);

    private static byte[] Stream(string frames)
    {
        using var bench = new Bench("gsv", Source(40, i => 900 * Math.Sin(i), i => 37.3 * i), Unpaced(frames));
        return bench.Bytes();
    }

    private static Decoded Decode(IEnumerable<byte[]> parts, string options = "") =>
        Decoded.By(Protocol.CreateDecoder("gsv", Options(options)), parts);
}
