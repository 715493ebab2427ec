using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Measures what loads are sorted by.</summary>
/// <param name="trace">The signal.</param>
/// <param name="net">The signal less its zero.</param>
/// <param name="wander">The air between the loads.</param>
/// <param name="jumps">The steps made within one sample.</param>
internal sealed class LoadGauge(Trace trace, Trace net, Wander wander, List<Jump> jumps)
{
    private const double EdgeS = 0.5;
    private const double LongestLagS = 8;

    /// <summary>Noise makes a step of a given size more often than it keeps a level of that size.</summary>
    private const double WeightOfEdge = 0.7;

    /// <summary>
    /// The median size, weighted by size so that ramps and dips count little, along the mean direction.
    /// </summary>
    public static ForceVector UsualForce(Trace net, FrameRange range)
    {
        var direction = net.MeanLevel(range).Direction;
        var isBrief = range.Count < 3 * net.Blur;
        var sizes = range.Select(frame =>
            Math.Abs((isBrief ? net.Frames[frame].Mean : net.Level[frame]).Dot(direction))
        );
        Array.Sort(sizes);
        var left = sizes.Sum() / 2;
        var at = 0;
        for (; at < sizes.Length - 1 && left > sizes[at]; at++)
            left -= sizes[at];
        return direction * sizes[at];
    }

    /// <summary>The plateaus of one engagement. They share its two ends.</summary>
    public List<Load> Measure(List<FrameRange> plateaus, bool isBroken)
    {
        var forces = plateaus.ConvertAll(range => UsualForce(net, range));
        var entry = Flank(plateaus[0], forces[0], inward: 1, isBroken);
        var exit = Flank(plateaus[^1], forces[^1], inward: -1, isBroken);
        var joinsN = plateaus.Count > 1 ? forces.Max(force => force.Length) : 0;
        return [.. plateaus.Zip(forces, (range, force) => Measure(range, force, entry, exit) with { JoinsN = joinsN })];
    }

    private static double Ratio(double value, double to, ForceVector force) =>
        value / (to + 1e-6 * force.Length + double.Epsilon);

    private Load Measure(FrameRange range, ForceVector force, Flank entry, Flank exit)
    {
        var direction = force.Direction;
        var sizes = range.Select(frame => net.Frames[frame].Mean.Length);
        var peakN = sizes.Max();
        var edgeN = Math.Min(1, Math.Max(entry.Steepness, exit.Steepness)) * force.Length;
        var lagS = Math.Clamp(net.Seconds(range) / 2, EdgeS, LongestLagS);
        var scatter = Scatter.Of(net.In(range));
        var raw = trace.MeanLevel(range);
        return new Load(range, force)
        {
            PeakN = peakN,
            MeanN = scatter.Mean.Length,
            SwingN = Math.Max(scatter.WanderN, scatter.NoiseN / 2),
            CoreS = sizes.Count(size => size > Math.Min(peakN / 2, force.Length)) * net.Clock.FrameS,
            Push = Math.Min(Push(range, direction), PushFromAir(range, direction, entry, exit)),
            Flatness = Flatness(range, force),
            Entry = entry,
            Exit = exit,
            Clarity = Math.Max(
                Ratio(force.Length, wander.Over(lagS, range, direction), force),
                Ratio(WeightOfEdge * edgeN, wander.Over(EdgeS, range, direction), force)
            ),
            RoughN = RoughN(range, force),
            AirRoughN = wander.RoughN(range) ?? trace.QuietN,
            LeavesRawZero = (raw - scatter.Mean).Length < raw.Length / 2,
        };
    }

    private Flank Flank(FrameRange range, ForceVector force, int inward, bool isBroken)
    {
        var end = inward > 0 ? range.First : range.End - 1;
        var lag = net.Clock.Frames(EdgeS);
        int At(int inside) => Math.Clamp(end + inward * inside, 0, net.Count - 1);
        var direction = force.Direction;
        double Rise(Func<int, ForceVector> level, int over) =>
            new FrameRange(-lag, lag).Select(i => (level(At(i + over)) - level(At(i))).Dot(direction)).Max();
        double[] Rough(int from, int to) => new FrameRange(from, to).Select(inside => trace.Rough[At(inside)]);

        var outsideN = Quantile.Median(Rough(-3 * lag, 0));
        var insideN = Quantile.Median(Rough(0, Math.Min(range.Count, 3 * lag)));
        var riseN = Rise(frame => net.Slow[frame], lag);
        var quickN = Rise(frame => net.Frames[frame].Mean, net.Clock.Samples > 1 ? 2 : 1);
        var hasJump = jumps.Exists(jump =>
            jump.Step.Length > riseN / 2 && Math.Abs(net.FrameOf(jump.Sample) - end) < lag
        );
        var couldHideJump = net.Clock.Samples < 3 || riseN < 25 * Math.Max(insideN, outsideN);
        var ringN = new FrameRange(-2 * lag, 3 * lag).Select(inside => net.Frames[At(inside)].Variance).Max();
        return new Flank(
            HasAir: (inward > 0 ? end : net.Count - 1 - end) > (isBroken ? lag : 0),
            Steepness: Ratio(riseN, force.Length, force),
            IsSudden: quickN > 0.9 * riseN && (hasJump || couldHideJump),
            Shakes: Ratio(insideN, outsideN, force) >= Load.Rougher,
            IsKnocked: Math.Sqrt(ringN) > Math.Max(1.3 * force.Length, 4 * insideN)
        );
    }

    private double Push(FrameRange range, ForceVector direction)
    {
        var around = range.Widen(net.Blur).Overlap(net.All);
        return Push(around.Select(frame => net.Frames[frame].Mean.Dot(direction)));
    }

    /// <summary>With air on one side only, the zero line may follow the troughs of a slow vibration.</summary>
    private double PushFromAir(FrameRange range, ForceVector direction, Flank entry, Flank exit)
    {
        if (entry.HasAir == exit.HasAir || wander.LevelNear(range) is not { } air)
            return 1;
        return Push(range.Select(frame => (trace.Frames[frame].Mean - air(frame)).Dot(direction)));
    }

    private static double Push(double[] along) => along.Sum() / (along.Sum(Math.Abs) + double.Epsilon);

    private double Flatness(FrameRange range, ForceVector force)
    {
        var source = range.Count < 6 * net.Blur ? net.Level : net.Slow;
        var shares = range.Select(frame => source[frame].Dot(force) / force.LengthSquared);
        var early = Quantile.Median(shares[..(shares.Length / 2 + 1)]);
        var late = Quantile.Median(shares[(shares.Length / 2)..]);
        double Line(int i) => early + (late - early) * (2.0 * i / shares.Length - 0.5);
        return (double)shares.Where((share, i) => Math.Abs(share - Line(i)) < 0.1).Count() / shares.Length;
    }

    /// <summary>On its top, for an edge is rough by its slope alone.</summary>
    private double RoughN(FrameRange range, ForceVector force)
    {
        var halfN = force.Length / 2;
        var top = range.Where(frame => net.Level[frame].Length > halfN);
        return Quantile.Median(FrameRange.Select(top, frame => trace.Rough[frame]));
    }
}
