using System.Text;
using CsCheck;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Sampling;

/// <summary>A text rig behind a driver that drops the bytes which do not fit, on a PC that pauses.</summary>
public sealed class PauseTests
{
    private static readonly Gen<Rig> Rigs = Gen.Select(
        Gen.OneOfConst("none", "observed", "counter", "byte", "time_ms"),
        Gen.OneOfConst(20.0, 50, 200, 1000),
        Gen.Double[-0.01, 0.01],
        Gen.OneOfConst(0.6, 4, 12),
        Gen.Double[1, 20],
        Gen.Int[0, 1 << 20],
        (clock, hz, off, atS, lengthS, seed) => new Rig(clock, hz, off, atS, lengthS, seed)
    );

    [Fact]
    public void Samples_lost_in_a_pause_are_counted_after_those_that_waited_and_no_torn_line_is_kept() =>
        Gen.Select(Rigs, Gen.Double[0, 0.5])
            .Check(test =>
            {
                var (rig, share) = test;
                var (blocks, tally, sent, waited) = Play(rig, share);
                var gap = Assert.Single(blocks.Select(block => block.GapBefore).OfType<Gap>());
                var numbers = blocks.SelectMany(block => block.Channels[0]).Select(fc => fc - 1000).ToList();
                var edge = (int)blocks.Single(block => block.GapBefore is not null).First;

                Assert.Equal(GapCause.Paused, gap.Cause);
                Assert.Equal(numbers.Select(Thrust), blocks.SelectMany(block => block.Channels[1]));
                Assert.Equal(Enumerable.Range(0, edge).Select(i => (double)i), numbers[..edge]);
                Assert.Equal(Enumerable.Range(0, numbers.Count - edge).Select(i => numbers[edge] + i), numbers[edge..]);
                Assert.InRange(edge, waited - 0.2 * rig.Hz - 2, waited);

                // A rig that was watched for under a second is known no better than its stated rate.
                var errorS = 0.03 + rig.LengthS * (rig.AtS < 1 ? 0.015 : 0.003);
                var error = gap.Estimated ? errorS * rig.Hz + 1 : 0;
                Assert.InRange(tally.Samples + tally.LostSamples, sent - error, sent + error);
                Assert.True(gap.Estimated || rig.Clock is not ("none" or "observed"));
                Assert.True(!gap.Estimated || rig.Clock is not ("counter" or "time_ms"));
                var spanS = blocks[^1].Time[^1] - blocks[0].Time[0];
                var trueS = (sent - 1) / rig.Hz;
                Assert.Equal(trueS, spanS, rig.Clock == "observed" ? 0.03 * trueS : error / rig.Hz + 1e-6);
                Assert.Contains(tally.Notes, note => note.Code == "pc-paused");
            });

    [Fact]
    public void Samples_that_only_waited_are_no_gap_despite_jitter_and_a_rate_that_is_a_little_off() =>
        Rigs.Check(rig =>
        {
            var (blocks, tally, sent, _) = Play(rig, share: 2);
            Assert.Equal((sent, 0, 0), (tally.Samples, tally.Gaps, tally.RejectedFrames));
            Near.Equal((sent - 1) / rig.Hz, blocks[^1].Time[^1] - blocks[0].Time[0], 0.03);
            Assert.Empty(tally.Notes);
        });

    [Fact]
    public void A_short_counter_whose_range_is_known_gives_the_exact_loss_however_often_it_rolled_over()
    {
        var (blocks, tally, sent, _) = Play(new Rig("byte", 200, 0.004, AtS: 12, LengthS: 19, Seed: 1), share: 0.1);
        Assert.Equal(sent, tally.Samples + tally.LostSamples);
        Assert.False(blocks.Single(block => block.GapBefore is not null).GapBefore!.Estimated);
    }

    [Fact]
    public void Noise_among_samples_that_waited_is_not_blamed_on_the_pause()
    {
        Rows Block(double s, params double[] counts) =>
            new([
                [.. counts],
                [.. counts],
            ])
            {
                Arrival = At(s),
            };
        SourceEvent[] events =
        [
            new SourceLayout([new("counter"), new("fc")]),
            .. Enumerable.Range(0, 300).Select(i => Block(i / 100.0, i)),
            new Paused(At(3.5), TimeSpan.FromSeconds(0.5)),
            Block(3.5, [300, 301, double.NaN, .. Enumerable.Range(304, 47).Select(i => (double)i)]),
            .. Enumerable.Range(351, 200).Select(i => Block(i / 100.0, i)),
        ];
        var blocks = events.Through(new Timebase(new RigSettings { RateHz = 100 }, new SampleTally()));
        var gap = Assert.Single(blocks.Select(block => block.GapBefore).OfType<Gap>());
        Assert.Equal(new Gap(3.01, 3.04, 2, false, GapCause.Damaged), gap);
    }

    private static double Thrust(double number) => 10_000 + number * 7919 % 80_000;

    private static string Line(Rig rig, long i) =>
        rig.Clock switch
        {
            "counter" => Invariant($"{i},"),
            "byte" => Invariant($"{i % 256},"),
            "time_ms" => Invariant($"{i * 1000 / rig.Hz},"),
            _ => "",
        } + Invariant($"{1000 + i},{Thrust(i)}\n");

    /// <summary>The driver holds this share of what is sent in the pause. A line's end may follow it.</summary>
    private static (List<RawBlock> Blocks, SampleTally Tally, long Sent, long Waited) Play(Rig rig, double share)
    {
        var random = new Random(rig.Seed);
        var decoder = new TextDecoder();
        var events = new List<SourceEvent>();
        var sent = 0L;
        string SentBy(double s)
        {
            var lines = new StringBuilder();
            for (; sent <= s * rig.Hz * (1 + rig.Off); sent++)
                lines.Append(Line(rig, sent));
            return lines.ToString();
        }

        void Read(string text, double s) =>
            decoder.Decode(Encoding.ASCII.GetBytes(text), item =>
                events.Add(item is Rows rows ? rows with { Arrival = At(s) } : item)
            );

        void ReadUntil(double endS, double nowS)
        {
            while (nowS < endS)
            {
                var isBusy = random.Next(20) == 0;
                nowS = Math.Min(endS, nowS + random.NextDouble() * (isBusy ? 0.12 : 0.02));
                Read(SentBy(nowS - 0.002), nowS);
            }
        }

        var clock = rig.Clock switch
        {
            "counter" or "byte" => "counter,",
            "time_ms" => "time_ms,",
            _ => "",
        };
        decoder.NoteQuiet(events.Add);
        Read(clock + "fc,ft\n", 0);
        ReadUntil(rig.AtS, 0);
        var before = sent;
        var endS = rig.AtS + rig.LengthS;
        var due = SentBy(endS);
        var kept = due[..(int)Math.Min(due.Length, share * due.Length)];
        events.Add(new Paused(At(endS), TimeSpan.FromSeconds(rig.LengthS)));
        var burst = kept + (share < 1 ? due[^random.Next(12)..] : "") + SentBy(endS + 0.004);
        foreach (var part in burst.Chunk(4095))
            Read(new string(part), endS + 0.005);
        ReadUntil(endS + 5, endS + 0.005);

        var tally = new SampleTally();
        var settings = new RigSettings { RateHz = rig.Clock is "observed" or "time_ms" ? null : rig.Hz };
        return ([.. events.Through(new Timebase(settings, tally))], tally, sent, before + kept.Count(c => c == '\n'));
    }

    private static DateTimeOffset At(double s) => DateTimeOffset.UnixEpoch.AddSeconds(s);

    private sealed record Rig(string Clock, double Hz, double Off, double AtS, double LengthS, int Seed);
}
