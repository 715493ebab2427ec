using System.Text;
using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;
using Microsoft.Extensions.Time.Testing;

namespace Dyno.Tests.Simulator;

public class VirtualAmplifierTests
{
    private static readonly AmplifierOptions Unpaced = new() { Pace = double.PositiveInfinity };

    private static readonly SourceEvent[] Recorded =
    [
        new SourceLayout([new("t", "ms"), new("Fz", "kN"), new("F x:1,2", "N"), new("Temp", "K"), new("")])
        {
            TimeColumn = 0,
        },
        new Rows([
            [0.5],
            [1.2],
            [-67.8],
            [double.NaN],
            [0.1 + 0.2],
        ]),
    ];

    private readonly FakeTimeProvider time = new();

    [Fact]
    public void A_recording_is_sent_as_labelled_values_after_a_comment_in_any_culture() =>
        Assert.Equal(
            "# Dyno replay\r\ntime_ms:0.5,Fz[kN]:1.2,F_x_1_2:-67.8,Temp:nan,0.30000000000000004\r\n",
            Culture.With("de-DE", () => Text(Recorded, Unpaced))
        );

    [Fact]
    public void Bare_values_follow_one_header() =>
        Assert.Equal(
            "# Dyno replay\r\ntime_ms,Fz[kN],F_x_1_2,Temp,column5\r\n0.5,1.2,-67.8,nan,0.30000000000000004\r\n",
            Text(Recorded, Unpaced with { Bare = true })
        );

    [Fact]
    public void Any_value_parses_back_exactly_whatever_the_size_of_the_reads() =>
        Gen.Select(Gen.Double.Where(double.IsFinite).Array[1, 50], Gen.Int[1, 100])
            .Check(drawn =>
            {
                SourceEvent[] source = [new SourceLayout([new("")]) { RateHz = 1 }, new Rows([drawn.Item1])];
                var lines = Text(source, Unpaced, drawn.Item2).Split("\r\n")[1..^1];
                Assert.Equal(drawn.Item1, lines.Select(line => double.Parse(line, CultureInfo.InvariantCulture)));
            });

    [Fact]
    public void Readings_with_few_decimals_take_their_shortest_form() =>
        Gen.Select(Gen.Int, Gen.Int[0, 12], (digits, places) => digits / Math.Pow(10, places))
            .Array[1, 50]
            .Check(values =>
            {
                SourceEvent[] source = [new SourceLayout([new("")]) { RateHz = 1 }, new Rows([values])];
                Assert.Equal(
                    values.Select(value => Invariant($"{value:R}")),
                    Text(source, Unpaced).Split("\r\n")[1..^1]
                );
            });

    [Fact]
    public void A_scenario_says_each_second_that_it_is_simulated_and_ends_at_the_duration()
    {
        var lines = Text(Scenario.FeedSeries(new()).Play(), Unpaced with { DurationS = 8 }).Split("\r\n")[..^1];
        Assert.Equal("# Dyno simulator", lines[0]);
        Assert.Equal(8, lines.Count(line => line == "# Dyno simulator"));
        Assert.Equal(["# next feed 0.1", "# next feed 0.15"], lines.Where(line => line.Contains("feed")));
        Assert.Equal(16_000, lines.Count(line => line[0] != '#'));
        Assert.Matches(@"^time:0\.0005,fc:\d+(\.\d\d?)?,ft:-\d+(\.\d\d?)?$", lines[2]);
    }

    [Theory]
    [InlineData(1, 201)]
    [InlineData(10, 2001)]
    public void Samples_fall_due_at_the_pace_counted_from_the_first_read(double pace, long expected)
    {
        using var amplifier = new VirtualAmplifier(new Scenario().Play(), new() { Pace = pace }, time);
        Assert.Equal(1, SentAfter(amplifier, 60_000));
        Assert.Equal(expected, SentAfter(amplifier, 100));
        Assert.False(amplifier.Finished);
    }

    [Fact]
    public void A_pause_is_not_followed_by_a_flood()
    {
        using var amplifier = new VirtualAmplifier(new Scenario().Play(), new(), time);
        Assert.Equal(1, SentAfter(amplifier, 0));
        amplifier.Pause();
        Assert.Equal(2, SentAfter(amplifier, 60_000));
        Assert.Equal(202, SentAfter(amplifier, 100));
    }

    [Fact]
    public void A_time_column_that_starts_late_runs_back_or_is_damaged_keeps_its_pace()
    {
        double[] milliseconds = [5000, 5100, double.NaN, 5300, 0, 100, 1e12, 300, 400];
        SourceEvent[] source = [new SourceLayout([new("t", "ms")]) { TimeColumn = 0 }, new Rows([milliseconds])];
        using var amplifier = new VirtualAmplifier(source, new(), time);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 9], milliseconds.Select(_ => SentAfter(amplifier, 100)).ToArray());
        Assert.True(amplifier.Finished);
    }

    [Fact]
    public void A_source_without_time_needs_a_rate()
    {
        SourceEvent[] source = [new SourceLayout([new("fc")]), new Rows([new double[100]])];
        Assert.Contains("--rate", Assert.Throws<InputException>(() => Text(source, new())).Message);
        Assert.Contains("--pace", Assert.Throws<InputException>(() => Text(source, new() { Pace = 0 })).Message);
        using var amplifier = new VirtualAmplifier(source, new() { RateHz = 50 }, time);
        Assert.Equal(1, SentAfter(amplifier, 0));
        Assert.Equal(51, SentAfter(amplifier, 1000));
    }

    internal static string Text(IEnumerable<SourceEvent> source, AmplifierOptions options, int readSize = 4096)
    {
        using var amplifier = new VirtualAmplifier(source, options, TimeProvider.System);
        var text = new StringBuilder();
        var buffer = new byte[readSize];
        while (!amplifier.Finished)
            text.Append(Encoding.ASCII.GetString(buffer, 0, amplifier.Read(buffer, TimeSpan.FromSeconds(1))));
        return text.ToString();
    }

    private long SentAfter(VirtualAmplifier amplifier, int milliseconds)
    {
        time.Advance(TimeSpan.FromMilliseconds(milliseconds));
        var buffer = new byte[4096];
        while (amplifier.Read(buffer, TimeSpan.Zero) > 0)
            continue;
        return amplifier.SamplesSent;
    }
}
