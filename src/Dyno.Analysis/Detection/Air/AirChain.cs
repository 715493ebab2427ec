using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>A stay that is taken as air, and how the zero got there from the one before.</summary>
/// <param name="Stay">The stay.</param>
/// <param name="MoveN">How far the zero moved, beyond its drift; 0 when that is within the band.</param>
/// <param name="Reset">The jump that explains the move, if one does.</param>
internal sealed record Air(Stay Stay, double MoveN, Jump? Reset);

/// <summary>
/// The chain of stays that is most like air, for loads that push along a given axis, by dynamic programming. A stay
/// earns for being returned to and for lying at an end. The chain pays for each move of the zero, and for each lower
/// level that it passes over. So one reset is cheaper than a cut that never ends, but a rise and a return are dearer.
/// </summary>
internal sealed class AirChain(Trace trace, Scales scales, Hints hints, List<Stay> stays, ForceVector axis)
{
    // A long stay that the level comes back to after a load earns 1.
    private const double EarnedByGoingOn = 0.05;
    private const double EarnedAtEnd = 0.8;
    private const double EarnedByAnchor = 2;
    private const double EarnedByTare = 1.2;
    private const double ResetCost = 0.5;
    private const double MoveCost = 0.6;
    private const double MoveCostPerRange = 2;
    private const double UnseenMoveCost = 0.3;
    private const double LowerLevelCost = 1.5;
    private const double LowerEndCost = 2.5;

    /// <summary>A level this share of the range below the chain costs in full.</summary>
    private const double DeepShare = 0.3;

    private const double EndS = 0.3;

    private readonly List<Jump> jumps = hints.Jumps.FindAll(jump => jump.Step.Length > scales.BandN / 2);

    /// <summary>The chain is empty when no stay is worth being taken as air.</summary>
    public (List<Air> Air, double Score) Best()
    {
        var scores = new double[stays.Count];
        var links = new (int Before, Air Air)[stays.Count];
        var best = (Last: -1, Score: 0.0);
        var edgesJump = EdgesJump();
        for (var to = 0; to < stays.Count; to++)
        {
            var stay = stays[to];
            scores[to] = Weight(stay) - CostBefore(to);
            links[to] = (-1, new Air(stay, 0, null));
            Stay? lowest = null;
            var highest = double.NegativeInfinity;
            var seen = stay.Range.First;
            for (var from = to - 1; from >= 0; from--)
            {
                for (; seen > stays[from].Range.End; seen--)
                    highest = Math.Max(highest, Height(trace.Level[seen - 1]));
                var left = Height(stays[from].Tail);
                var right = Height(stay.Head);
                var returns = Depth(highest - Math.Max(left, right));
                var (air, moveCost) = Link(stays[from], stay, edgesJump);
                moveCost += returns > 0 && air is { MoveN: > 0, Reset: null } ? UnseenMoveCost : 0;
                var earned = Weight(stay) * Math.Max(returns, EarnedByGoingOn);
                var passing = lowest is null ? 0 : LowerCost(lowest, stay) * Depth(Math.Min(left, right) - Top(lowest));
                var score = scores[from] + earned - moveCost - passing;
                if (score > scores[to])
                {
                    scores[to] = score;
                    links[to] = (from, air);
                }

                if (lowest is null || Top(stays[from]) < Top(lowest))
                    lowest = stays[from];
            }

            scores[to] += EndBonus(stay);
            if (scores[to] - CostAfter(to) > best.Score)
                best = (to, scores[to] - CostAfter(to));
        }

        var chain = new List<Air>();
        for (var at = best.Last; at >= 0; at = links[at].Before)
            chain.Add(links[at].Air);
        chain.Reverse();
        return (chain, best.Score);
    }

    private double Height(ForceVector level) => level.Dot(axis);

    private double Top(Stay stay) => Math.Max(Height(stay.Head), Height(stay.Tail));

    /// <summary>
    /// A lower level that is quieter or at raw 0 is the air. One that is the opposite is a cut the other way.
    /// </summary>
    private double LowerCost(Stay lower, Stay air)
    {
        bool IsMoreLikeAir(Stay one, Stay other) =>
            Load.Rougher * one.RoughN + 1e-4 * scales.RangeN < other.RoughN || 10 * one.Head.Length < other.Head.Length;

        var isLong = Weight(lower) > 0.5;
        var lead = (isLong && IsMoreLikeAir(lower, air) ? 1 : 0) - (IsMoreLikeAir(air, lower) ? 1 : 0);
        return LowerLevelCost * (1 + 0.8 * lead);
    }

    private double Weight(Stay stay) => Math.Min(1, trace.Seconds(stay.Range) / Stays.MemoryS);

    private double Depth(double belowN) =>
        belowN > scales.BandN ? Math.Min(1, belowN / (DeepShare * scales.RangeN)) : 0;

    private double EndBonus(Stay stay)
    {
        var reach = trace.Clock.Frames(EndS);
        var bonus = EarnedAtEnd * Math.Min(1, trace.Seconds(stay.Range) / EndS);
        var isTared = !hints.IsCloserLook && stay.Head.Length < scales.BandN;
        var known = hints.StartsInAir ? EarnedByAnchor : (isTared ? EarnedByTare : 0);
        var atStart = stay.Range.First < reach ? bonus + known : 0;
        return atStart + (stay.Range.End > trace.Count - reach ? bonus : 0);
    }

    /// <summary>For the lower levels that lie before the chain's first stay.</summary>
    private double CostBefore(int first)
    {
        var lower = stays
            .Take(first)
            .Select(other => LowerCost(other, stays[first]) * Depth(Rise(other, stays[first])))
            .DefaultIfEmpty()
            .Max();
        return Math.Max(lower, EndCost(0, stays[first].Range.First, stays[first].Head));
    }

    private double CostAfter(int last)
    {
        var lower = stays
            .Skip(last + 1)
            .Select(other => LowerCost(other, stays[last]) * Depth(-Rise(stays[last], other)))
            .DefaultIfEmpty()
            .Max();
        return Math.Max(lower, EndCost(trace.Count - 1, stays[last].Range.End - 1, stays[last].Tail));
    }

    /// <summary>A file that is trimmed to its cut shows its air only in its first or last frames.</summary>
    private double EndCost(int end, int from, ForceVector level) =>
        LowerEndCost * Depth(Height(LessDrift(level - trace.Level[end], end, from)));

    private double Rise(Stay from, Stay to) => Height(Move(from, to));

    private ForceVector Move(Stay from, Stay to)
    {
        var reach = trace.Clock.Frames(Stays.MemoryS / 2);
        var left = Math.Max(from.Range.Middle, from.Range.End - reach);
        return LessDrift(to.Head - from.Tail, left, Math.Min(to.Range.Middle, to.Range.First + reach));
    }

    /// <summary>The drift may have stopped or gone on, so as much of it is taken off as helps.</summary>
    private ForceVector LessDrift(ForceVector move, int from, int to)
    {
        var drifted = scales.Drift * (trace.Frames[to].TimeS - trace.Frames[from].TimeS);
        return drifted == default
            ? move
            : move - drifted * Math.Clamp(move.Dot(drifted) / drifted.LengthSquared, 0, 1.5);
    }

    private (Air Air, double Cost) Link(Stay from, Stay to, bool edgesJump)
    {
        var move = Move(from, to);
        var settles = to.Range.First - from.Range.End <= trace.Blur && Height(move) < 0;
        if (move.Length <= (settles ? 2 : 1) * scales.BandN)
            return (new Air(to, 0, null), 0);

        // Cutting shakes the rig, so a level that is both higher and rougher is hardly air.
        var floorN = 1e-4 * scales.RangeN;
        var rougher = Math.Sign(Height(move)) * Math.Log2((to.RoughN + floorN) / (from.RoughN + floorN));
        var roughCost = Math.Clamp(rougher - 0.4, 0, 1.5);
        var share = move.Length / scales.RangeN;
        var reset = ResetBetween(from, to, move);
        var cost = MoveCost + MoveCostPerRange * share;
        if (reset is { } jump && !(edgesJump && share > DeepShare))
            cost = IsUndone(jump) ? ResetCost : 0;
        else if (IsExcused(from, to))
            cost = ResetCost;
        return (new Air(to, move.Length, reset), cost + roughCost);
    }

    private bool IsUndone(Jump jump) => jumps.Exists(other => (other.Step + jump.Step).Length < jump.Step.Length / 4);

    private Jump? ResetBetween(Stay from, Stay to, ForceVector move)
    {
        var first = trace.Frames[from.Range.End - 1].First;
        var end = trace.Frames[to.Range.First].End;
        var between = jumps.FindAll(jump => jump.Sample >= first && jump.Sample <= end);
        return Resets.Explaining(between, jump => (move - jump.Step).Length);
    }

    /// <summary>
    /// The operator pressed Zero in the stay, or the rig was away before it and may have tared itself.
    /// </summary>
    private bool IsExcused(Stay from, Stay to)
    {
        var samples = trace.Samples(to.Range);
        var wasAway = to.Range.First == from.Range.End && trace.GapBeforeS(to.Range.First) >= Stays.LongGapS;
        return wasAway || hints.ZeroPressed.Exists(sample => sample >= samples.First && sample < samples.End);
    }

    /// <summary>
    /// Where a load both begins and ends with a jump, as at a slow rate, a jump is no sign of a reset.
    /// </summary>
    private bool EdgesJump()
    {
        var large = jumps.FindAll(jump => jump.Step.Length > DeepShare / 2 * scales.RangeN);
        return large
            .Zip(large.Skip(1))
            .Any(pair => (pair.First.Step + pair.Second.Step).Length < pair.First.Step.Length / 4);
    }
}
