namespace Dyno.Analysis.Detection;

/// <summary>
/// Splits a load where it steps from one steady level to another, as when the feed or the depth changes.
/// </summary>
internal static class Plateaus
{
    /// <summary>As a share of the higher level.</summary>
    public const double LeastStep = 0.06;

    private const double Steady = 0.03;

    /// <summary>Of a step, this share is made between its two sides. An even slope makes about half there.</summary>
    private const double Abrupt = 0.75;

    /// <summary>
    /// Half the time that a step may take, and how long the level must then hold. Quick steps come first.
    /// </summary>
    private static readonly (double GuardS, double SideS)[] Paces = [(0.25, 1), (0.6, 2)];

    public static List<FrameRange> Split(Trace net, FrameRange load)
    {
        var sizes = new RunningSums(load.Select(frame => net.Slow[frame].Length));

        var borders = new List<int>();
        foreach (var (guardS, sideS) in Paces)
        {
            var guard = net.Clock.Frames(guardS, 2);
            var side = net.Clock.Frames(sideS, 6);
            var inner = new FrameRange(side + guard, load.Count - side - guard + 1);
            foreach (var run in inner.Where(at => IsStep(sizes, at, guard, side)))
            {
                var border = load.First + Crossing(sizes, run.Middle, guard, side);
                if (borders.TrueForAll(other => Math.Abs(other - border) > side) && !IsBreakage(net, border, guard))
                    borders.Add(border);
            }
        }

        return load.Without(borders.Select(border => new FrameRange(border, border)));
    }

    private static bool IsStep(RunningSums sizes, int at, int guard, int side)
    {
        var left = sizes.Mean(at - guard - side, at - guard);
        var right = sizes.Mean(at + guard, at + guard + side);
        var step = Math.Abs(right - left);
        var top = Math.Max(left, right);
        if (step <= LeastStep * top)
            return false;
        var leftSpread = sizes.Of(new FrameRange(at - guard - side, at - guard)).Spread;
        var rightSpread = sizes.Of(new FrameRange(at + guard, at + guard + side)).Spread;

        var spread = Math.Max(leftSpread, rightSpread);
        var standsOut = (step > 0.09 * top && spread < step / 6) || spread < step / 15;
        return standsOut
            && leftSpread < Steady * left
            && rightSpread < Steady * right
            && Math.Abs(sizes[at + guard] - sizes[at - guard - 1]) > Abrupt * step
            && Math.Abs(sizes[at + guard] - right) < step / 5
            && Math.Abs(sizes[at - guard - 1] - left) < step / 5;
    }

    /// <summary>Where the step is half made.</summary>
    private static int Crossing(RunningSums sizes, int at, int guard, int side)
    {
        var left = sizes.Of(new FrameRange(at - guard - side, at - guard)).Mean;
        var right = sizes.Of(new FrameRange(at + guard, at + guard + side)).Mean;
        return Enumerable.Range(at - guard, 2 * guard + 1).MinBy(each => Math.Abs(sizes[each] - (left + right) / 2));
    }

    /// <summary>
    /// A tool that breaks is one cut with a flag: it collapses after a blow, or from one frame to the next.
    /// </summary>
    private static bool IsBreakage(Trace net, int border, int guard)
    {
        var around = new FrameRange(border, border).Widen(guard + net.Clock.Frames(0.2)).Overlap(net.All);
        var before = net.Slow[around.First].Length;
        var after = net.Slow[around.End - 1].Length;
        var sizes = around.Select(frame => net.Frames[frame].Mean.Length);
        var steepest = sizes.Zip(sizes.Skip(2), (earlier, later) => earlier - later).Max();
        var isFine = net.Clock.FrameS < 0.04;
        return after < 0.6 * before && (sizes.Max() > 1.3 * before || (isFine && steepest > 0.55 * before));
    }
}
