using System.Runtime.InteropServices;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>Watches for breakage in live frames that are joined until the gaps between teeth no longer show.</summary>
internal sealed class TurnBreakageWatch
{
    /// <summary>
    /// The stated speed is not exact, so a frame may hold a tooth more or less. Of four, that is no drop.
    /// </summary>
    private const double LeastTeeth = 4;

    private const double BlindFrameS = 0.25;

    private readonly List<Frame> held = [];
    private readonly BreakageWatch watch;
    private readonly int joined;

    private TurnBreakageWatch(FrameClock clock, int joined)
    {
        this.joined = joined;
        watch = new BreakageWatch(clock with { Samples = clock.Samples * joined });
    }

    /// <summary>The watch so far, unless a gap or another speed has made it useless.</summary>
    public static TurnBreakageWatch For(ForceBlock block, TurnBreakageWatch? current)
    {
        var clock = new FrameClock(block.Setup.RateHz);
        var turns = Math.Ceiling(LeastTeeth / (block.Conditions.Teeth ?? 1));
        var joined = clock.Frames(Math.Min(10, 60 * turns / new CutGeometry(block.Conditions).Rpm ?? BlindFrameS));
        return current?.joined == joined && !block.AfterGap ? current : new TurnBreakageWatch(clock, joined);
    }

    public SuddenChange? Add(Frame frame)
    {
        held.Add(frame);
        if (held.Count < joined)
            return null;
        var all = Scatter.Of(CollectionsMarshal.AsSpan(held));
        var whole = new Frame(held[0].First, joined * frame.Count, held[0].TimeS, all.Mean, all.Within + all.Between);
        held.Clear();
        return watch.Add(whole);
    }
}
