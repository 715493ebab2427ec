using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Which way the loads push, and which stays are air.</summary>
/// <param name="Axis">The unit vector from the air towards the loads.</param>
/// <param name="Air">In order. Empty when there is no air to trust.</param>
/// <param name="IsClose">True when the opposite reading is almost as good.</param>
internal sealed record AirChoice(ForceVector Axis, List<Air> Air, bool IsClose)
{
    // In the units of AirChain's scores.
    private const double VoteOfRawZero = 2.2;
    private const double MostVotesOfQuiet = 3.5;
    private const double VoteOfKnownCut = 1.5;
    private const double VoteOfBareEnd = 1.2;
    private const double VoteOfUsualSign = 0.3;
    private const double CloseMargin = 0.6;
    private const double SureMargin = 2.5;

    /// <summary>Sensors are often mounted in reverse, so both signs are tried, and the evidence decides.</summary>
    public static AirChoice Make(Trace trace, Scales scales, Hints hints)
    {
        var stays = Stays.Find(trace, scales);
        var axis = scales.Axis;
        var along = new AirChain(trace, scales, hints, stays, axis).Best();
        var against = new AirChain(trace, scales, hints, stays, axis * -1).Best();
        var votes = Votes(trace, scales, hints, stays);
        var lead = along.Score - against.Score + votes;

        // That Fc is usually positive counts only where all else is even.
        var usual = hints.KnownCut == default ? new ForceVector(1, 0, 0) : hints.KnownCut;
        var wins = lead + VoteOfUsualSign * Math.Sign(axis.Dot(usual)) >= 0;
        var differs = !along.Air.Select(air => air.Stay).SequenceEqual(against.Air.Select(air => air.Stay));
        return new AirChoice(
            wins ? axis : axis * -1,
            wins ? along.Air : against.Air,
            differs && Math.Abs(lead) < CloseMargin
        )
        {
            IsSure = Math.Abs(lead) >= SureMargin && votes * Math.Sign(lead) >= 1,
        };
    }

    /// <summary>True when the air is quieter or at raw 0, and the opposite reading is far worse.</summary>
    public bool IsSure { get; init; }

    /// <summary>The jumps that explain a move of the zero.</summary>
    public IEnumerable<Jump> Resets => Air.Select(air => air.Reset).OfType<Jump>();

    /// <summary>What lies between two levels of the zero.</summary>
    public IEnumerable<FrameRange> Moves => Between(air => air.MoveN > 0);

    /// <summary>The moves of over a given size that no jump explains, and that leave no room for a load.</summary>
    public IEnumerable<FrameRange> ShortMoves(Trace trace, double overN) =>
        Between(air => air.Reset is null && air.MoveN > overN).Where(move => trace.Seconds(move) <= 0.6);

    private IEnumerable<FrameRange> Between(Func<Air, bool> counts) =>
        Air.Zip(Air.Skip(1))
            .Where(pair => counts(pair.Second))
            .Select(pair => new FrameRange(pair.First.Stay.Range.End, pair.Second.Stay.Range.First));

    /// <summary>Positive when the low end of the axis looks like air: quieter, nearer to raw 0, or at an end.</summary>
    private static double Votes(Trace trace, Scales scales, Hints hints, List<Stay> stays)
    {
        var heights = trace.All.Select(frame => trace.Level[frame].Dot(scales.Axis));
        var bottom = heights.Min();
        double Place(double height) => Math.Clamp((height - bottom) / scales.RangeN, 0, 1);

        var votes = VoteOfKnownCut * hints.KnownCut.Direction.Dot(scales.Axis);
        if (stays.Count == 0 || stays[0].Range.First > trace.Blur)
            votes += VoteOfBareEnd * (1 - 2 * Place(heights[0]));
        if (stays.Count == 0 || stays[^1].Range.End < trace.Count - trace.Blur)
            votes += VoteOfBareEnd * (1 - 2 * Place(heights[^1]));

        var low = Side.Of(trace, frame => Place(heights[frame]) < 0.35);
        var high = Side.Of(trace, frame => Place(heights[frame]) > 0.65);
        if (low is null || high is null)
            return votes;
        var isPartOfLonger = hints.IsCloserLook || hints.StartsInAir;
        return votes + QuietVote(low, high, scales) + (isPartOfLonger ? 0 : RawZeroVote(low, high, scales));
    }

    private static double QuietVote(Side low, Side high, Scales scales)
    {
        if (low.RoughN() is not { } lowN || high.RoughN() is not { } highN)
            return 0;
        var floorN = 1e-4 * scales.RangeN;
        var octaves = Math.Log2((highN + floorN) / (lowN + floorN));

        // A reading with no noise at all may be clipped.
        var most = Math.Min(lowN, highN) < floorN / 100 ? 1 : MostVotesOfQuiet;
        return Math.Sign(octaves) * Math.Clamp(2 * (Math.Abs(octaves) - 0.3), 0, most);
    }

    private static double RawZeroVote(Side low, Side high, Scales scales)
    {
        // A level ten times nearer to raw 0 than the other is there by more than chance.
        var floorN = 1e-3 * scales.RangeN;
        return VoteOfRawZero * Math.Clamp(Math.Log10((high.FromZeroN() + floorN) / (low.FromZeroN() + floorN)), -1, 1);
    }

    /// <summary>
    /// The frames at one end of the range: how rough the quieter ones are, and how near to raw 0 they lie.
    /// </summary>
    private sealed class Side(Trace trace, List<FrameRange> ranges)
    {
        /// <summary>A few frames on an edge say nothing of how quiet the level is.</summary>
        public double? RoughN() =>
            ranges.Sum(range => range.Count) < trace.Clock.Frames(0.4, 8)
                ? null
                : Quantile.Of(FrameRange.Select(ranges, frame => trace.Rough[frame]), 0.4);

        public double FromZeroN() => Quantile.Of(FrameRange.Select(ranges, frame => trace.Level[frame].Length), 0.25);

        public static Side? Of(Trace trace, Func<int, bool> belongs) =>
            trace.All.Where(belongs) is { Count: > 0 } found ? new Side(trace, found) : null;
    }
}
