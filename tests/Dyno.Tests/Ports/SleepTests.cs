using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Ports;

/// <summary>A 10 Hz rig sends 100 samples, something befalls the PC, and it sends 100 more.</summary>
public sealed class SleepTests
{
    private readonly Pc pc = new();
    private readonly SampleTally tally = new();
    private readonly List<PortState> states = [];

    [Theory]
    [InlineData("other", false)]
    [InlineData("other", true)]
    [InlineData("counter", false)]
    [InlineData("time_ms", false)]
    public void Sleep_is_a_counted_gap_whichever_clocks_stood_still(string clock, bool monotonicRuns)
    {
        var blocks = Play(clock, () => pc.Advance(3600, monotonicRuns));
        var gap = Assert.Single(blocks.Select(block => block.GapBefore).OfType<Gap>());
        Assert.Equal((GapCause.Paused, true), (gap.Cause, gap.Estimated));
        Assert.Equal(36_200, tally.Samples + tally.LostSamples);
        Assert.Equal(3619.9, blocks[^1].Time[^1], 1e-6);
        Assert.Equal("pc-paused", Assert.Single(tally.Notes).Code);
        Assert.Equal([PortState.Streaming], states);
    }

    [Theory]
    [InlineData(3600, "forward by 3600.0 s")]
    [InlineData(-2, "back by 2.0 s")]
    public void A_step_of_the_clock_is_told_and_marked_but_loses_nothing_and_bends_no_time(double byS, string words)
    {
        var blocks = Play("other", () => pc.Date += TimeSpan.FromSeconds(byS));
        Assert.Equal((200, 0, 1), (tally.Samples, tally.LostSamples, tally.Gaps));
        Assert.Equal(
            new Gap(9.9, 10, 0, false, GapCause.ClockSet),
            Assert.Single(blocks.Select(block => block.GapBefore).OfType<Gap>())
        );
        Assert.Equal(19.9, blocks[^1].Time[^1], 1e-9);
        Assert.Contains(words, Assert.Single(tally.Notes).Message);
    }

    [Fact]
    public void A_recording_that_begins_after_the_clock_was_set_has_the_new_date()
    {
        var blocks = Play("other", () => pc.Date += TimeSpan.FromDays(365), at: 0);
        Assert.Equal(365, (blocks[0].Setup.Started!.Value - DateTimeOffset.UnixEpoch).TotalDays, 1e-4);
        Assert.Equal(0, tally.Gaps);
    }

    private List<RawBlock> Play(string clock, Action mishap, int at = 100)
    {
        IEnumerable<string> Reads()
        {
            yield return "";
            yield return clock + ",fc\n";
            for (var i = 0; i < 200; i++)
            {
                if (i == at)
                    mishap();
                yield return Invariant($"{(clock == "time_ms" ? 100 * i : i)},{i}\n");
            }
        }

        var source = new PortSource("rig", () => new Port(Reads(), pc), new TextDecoder(), pc)
        {
            Uptime = () => pc.Uptime,
        };
        source.StatusChanged += status => states.Add(status.State);
        return [.. source.Read(CancellationToken.None).Through(new Timebase(new RigSettings { RateHz = 10 }, tally))];
    }

    private sealed class Pc : TimeProvider
    {
        private TimeSpan monotonic;

        public DateTimeOffset Date { get; set; } = DateTimeOffset.UnixEpoch;

        public TimeSpan Uptime { get; private set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override DateTimeOffset GetUtcNow() => Date;

        public override long GetTimestamp() => monotonic.Ticks;

        public void Advance(double seconds, bool monotonicRuns = true)
        {
            Date += TimeSpan.FromSeconds(seconds);
            Uptime += TimeSpan.FromSeconds(seconds);
            monotonic += TimeSpan.FromSeconds(monotonicRuns ? seconds : 0);
        }
    }

    private sealed class Port(IEnumerable<string> reads, Pc pc) : IPort
    {
        private readonly IEnumerator<string> next = reads.GetEnumerator();

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            pc.Advance(0.1);
            return next.MoveNext() ? Encoding.ASCII.GetBytes(next.Current, buffer) : -1;
        }

        public void Write(ReadOnlySpan<byte> bytes) => throw new NotSupportedException();

        public void Dispose() => next.Dispose();
    }
}
