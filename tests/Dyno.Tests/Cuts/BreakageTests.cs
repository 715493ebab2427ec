using Dyno.Analysis.Alarms;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Cuts;

public sealed class BreakageTests
{
    [Fact]
    public void Of_all_generated_shapes_each_breakage_raises_one_alarm_and_nothing_else_raises_any()
    {
        string[] movingZero = ["drift", "offset", "reset", "tare under load", "wrap", "tool change"];
        foreach (var recording in GeneratedSource.First(400, each => !each.Faults.Intersect(movingZero).Any()))
        {
            var broken = recording.Cuts.Count(cut => cut.Needs.Contains("breakage"));

            var alarms = Alarms(recording.Events(), t => recording.Cuts.Any(cut => t > cut.StartS && t < cut.EndS));

            Assert.True(alarms.Count == broken, $"{recording.Description}: {string.Join(' ', alarms)}");
        }
    }

    [Theory]
    [InlineData(2, 0.03, 0.15, true)]
    [InlineData(1.5, 0.3, 0.5, true)]
    [InlineData(2, 0.03, 0, true)]
    [InlineData(1, 0, 0.4, true)]
    [InlineData(1, 0, 0.5, false)]
    [InlineData(1, 0, 0, false)]
    [InlineData(2, 0, 2, false)]
    [InlineData(2, 0.05, 1, false)]
    [InlineData(2, 1, 0.15, false)]
    public void An_alarm_needs_a_jump_and_a_collapse_or_a_sheer_drop(
        double jump,
        double jumpS,
        double left,
        bool raised
    )
    {
        double Share(double t) =>
            t < 5.013 ? 1
            : t < 5.013 + jumpS ? jump
            : left;
        var signal = new Signal(9, t => 600 * Pass(t, 2, 8) * Share(t)) { Zero = _ => 0 };

        Assert.Equal(raised ? 1 : 0, Alarms(signal.Events(), t => t is > 2 and < 8).Count);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(2000)]
    public void A_wild_sample_just_before_the_exit_raises_none(double rateHz)
    {
        var signal = new Signal(9, t => t == 7.9 ? 90_000 : 600 * Pass(t, 2, 8)) { RateHz = rateHz, Zero = _ => 0 };

        Assert.Empty(Alarms(signal.Events(), t => t is > 2 and < 8));
    }

    [Fact]
    public void The_watch_knows_the_force_from_before_the_cut_was_noticed_but_is_silent_outside_cuts()
    {
        var signal = new Signal(9, t => t < 2 ? 0
            : t < 3 ? 600
            : t < 3.03 ? 1200
            : 90) { Zero = _ => 0 };

        Assert.Single(Alarms(signal.Events(), t => t > 2.9));
        Assert.Empty(Alarms(signal.Events(), _ => false));
    }

    private static List<Alarm> Alarms(IEnumerable<SourceEvent> source, Func<double, bool> isCutting)
    {
        var blocks = source.Through(new Timebase(new(), new SampleTally())).Through(new Calibrator());
        return [.. blocks.SelectMany(Short).Through(new AlarmWatch(new()))];

        IEnumerable<ForceBlock> Short(ForceBlock block)
        {
            var length = (int)Math.Ceiling(block.Setup.RateHz / 20);
            for (var at = 0; at < block.Count; at += length)
            {
                yield return block.Slice(at, Math.Min(block.Count, at + length)) with
                {
                    Cutting = isCutting(block.Time[at]),
                };
            }
        }
    }
}
