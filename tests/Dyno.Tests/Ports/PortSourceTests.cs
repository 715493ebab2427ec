using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis.Sampling;
using Dyno.Tests.Protocols;
using Microsoft.Extensions.Time.Testing;
using static Dyno.Acquisition.Ports.PortState;

namespace Dyno.Tests.Ports;

public sealed class PortSourceTests
{
    private readonly FakeTimeProvider time = new();
    private readonly List<PortStatus> changes = [];

    [Theory]
    [InlineData(5, "Streaming")]
    [InlineData(50, "Silent Streaming")]
    public void A_slow_device_is_not_silent_between_its_samples(int tenthsApart, string expected)
    {
        var seen = Play(Enumerable.Range(0, 12).SelectMany(i => Quiet(tenthsApart - 1).Prepend(Line(i))));
        Assert.Equal(expected, string.Join(" ", changes.Select(change => change.State)));
        Assert.Equal(12, seen.Rows.Count);
    }

    [Fact]
    public void A_long_stall_does_not_hide_the_next_silence()
    {
        var burst = Enumerable.Range(0, 6).Select(Line).ToList();
        Play([.. burst, .. Quiet(600), .. burst, .. Quiet(25)]);
        Assert.Equal([Streaming, Silent, Streaming, Silent], changes.Select(change => change.State));
    }

    [Fact]
    public void Bytes_that_never_decode_give_one_hint_at_the_baud_rate()
    {
        Assert.Empty(Play(Enumerable.Repeat("\u0001þx\u0002\nø", 200)).Rows);
        Assert.Contains("--baud", Assert.Single(changes).Message);
    }

    [Fact]
    public void A_quiet_start_proves_the_first_line_whole_and_rows_carry_their_arrival()
    {
        var start = time.GetUtcNow();
        var seen = Play(["", "9,1\n2,1\n7,1\n"]);
        Assert.Equal(["|", "9 1", "2 1", "7 1"], seen.Story);
        Assert.Equal(start.AddSeconds(0.2), seen.Events.OfType<Rows>().Single().Arrival);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_full_queue_holds_the_source_up_or_reports_what_it_dropped(bool wait)
    {
        var port = new ScriptedPort(Enumerable.Range(0, 2000).Select(Line), time);
        var source = new PortSource("rig", () => port, new TextDecoder(), time)
        {
            QueueBytes = 20_000,
            WaitWhenFull = wait,
        };
        var events = new List<SourceEvent>();
        foreach (var sourceEvent in source.Read(CancellationToken.None))
        {
            if (events.Count == 0)
                RunningSource.Until(() => wait ? source.QueueFill > 0.9 : port.Closed);
            events.Add(sourceEvent);
        }

        Assert.Equal(wait, new Decoded(events).Rows.Count == 2000);
        Assert.Equal(wait, !events.Contains(new Interrupted(GapCause.Overflow)));
    }

    [Fact]
    public void A_source_that_never_pauses_is_closed_on_stop_and_when_abandoned()
    {
        ScriptedPort Endless() => new(Enumerable.Range(0, int.MaxValue).Select(Line), time);
        PortSource Source(IPort port) =>
            new("rig", () => port, new TextDecoder(), time) { QueueBytes = 20_000, WaitWhenFull = true };
        var stopped = Endless();
        var abandoned = Endless();
        using (var run = new RunningSource(Source(stopped)))
            run.UntilState(Streaming);
        Assert.True(stopped.Closed);
        Assert.IsType<SourceLayout>(Source(abandoned).Read(CancellationToken.None).First());
        RunningSource.Until(() => abandoned.Closed);
    }

    private static string Line(int i) => Invariant($"counter:{i},fc:1\n");

    private static IEnumerable<string> Quiet(int tenths) => Enumerable.Repeat("", tenths);

    private Decoded Play(IEnumerable<string> reads)
    {
        var source = new PortSource("rig", () => new ScriptedPort(reads, time), new TextDecoder(), time);
        source.StatusChanged += changes.Add;
        return new Decoded([.. source.Read(CancellationToken.None)]);
    }

    /// <summary>Each read takes its whole timeout of a tenth of a second, in virtual time.</summary>
    private sealed class ScriptedPort(IEnumerable<string> reads, FakeTimeProvider time) : IPort
    {
        private readonly IEnumerator<string> next = reads.GetEnumerator();

        public bool Closed { get; private set; }

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            time.Advance(timeout);
            return next.MoveNext() ? Encoding.Latin1.GetBytes(next.Current, buffer) : -1;
        }

        public void Write(ReadOnlySpan<byte> bytes) => throw new NotSupportedException();

        public void Dispose() => Closed = true;
    }
}
