using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Says of each load whether it is a cut, may be one, or is none.</summary>
internal sealed class Sorting
{
    // In standard deviations of what the air does by itself.
    private const double Visible = 3.5;
    private const double Clear = 5;
    private const double Plain = 15;
    private const double Unmistakable = 50;

    // As shares of the largest cut.
    private const double Weak = 0.3;
    private const double Beside = 0.15;
    private const double Negligible = 0.02;

    // As shares of a load's height, made in half a second.
    private const double Edge = 0.3;
    private const double Steep = 0.7;

    private const double KnockS = 0.05;
    private const double ShortS = 0.09;
    private const double LastingS = 0.6;
    private const double LongS = 2.5;

    private readonly Trace trace;
    private readonly double? thresholdN;
    private readonly bool startsInAir;
    private readonly List<Load> whole;
    private readonly ForceVector largest;

    private Sorting(Trace trace, Hints hints, List<Load> loads)
    {
        this.trace = trace;
        thresholdN = hints.ThresholdN;
        var solid = loads.Where(load =>
            !IsKnock(load) && load is { CoreS: >= ShortS, IsMove: false, Clarity: >= Clear }
        );
        startsInAir = hints.StartsInAir;
        whole = [.. solid.Where(HasTwoEdges)];
        largest = solid
            .Where(load => HasTwoEdges(load) || load.Shakes)
            .Select(load => load.Force)
            .Append(hints.KnownCut)
            .MaxBy(force => force.Length);
    }

    public static List<Load> Of(List<Load> loads, Trace trace, Hints hints) =>
        loads.ConvertAll(new Sorting(trace, hints, loads).Sort);

    private static bool IsFlat(Load load) => load.Flatness >= 0.6;

    private Load Sort(Load load)
    {
        if (IsKnock(load))
            return load.As(load.Clarity < Visible ? LoadKind.Drift : LoadKind.Disturbance);
        if (load.IsMove)
            return load.As(LoadKind.Drift);
        if (thresholdN is { } given)
            return load.As(load.HeightN >= given ? LoadKind.Cut : LoadKind.Disturbance);
        if (load.Clarity < Visible || IsSlowDrift(load))
            return load.As(LoadKind.Drift);
        if (load.HeightN < (IsLevel(load) ? Beside : Weak) * load.JoinsN)
            return BesideCut(load);
        if (DoubtOf(load) is not { } doubt)
            return load.As(LoadKind.Cut);

        if (doubt == DoubtCode.Vibration && IsWeak(load) && trace.Seconds(load.Range) >= LongS)
            return load.As(LoadKind.Drift);

        var isClear = load.Clarity >= Clear;
        var matters = load.HeightN >= Negligible * largest.Length && (isClear || IsFlat(load));
        var isPassing = IsWeak(load) && load.CoreS < LastingS / 2;
        return matters && !isPassing ? load.As(doubt) : load.As(isClear ? LoadKind.Disturbance : LoadKind.Drift);
    }

    /// <summary>A sensor's tail is as quiet as air. The foot of a ramp shakes, and a rubbing tool keeps its level.</summary>
    private Load BesideCut(Load load)
    {
        if (!load.Shakes)
            return load.As(LoadKind.Drift);
        return IsLevel(load) ? load.As(DoubtCode.BesideCut) : load.As(LoadKind.Disturbance);
    }

    private DoubtCode? DoubtOf(Load load)
    {
        var seconds = trace.Seconds(load.Range);
        if (
            load.Push < (load.Shakes && seconds >= LastingS ? 0.5 : 0.8)
            || (!HasTwoEdges(load) && load.MeanN < 0.6 * load.SwingN)
        )
        {
            return DoubtCode.Vibration;
        }
        if (load.CoreS < ShortS || (trace.Clock.FrameS >= KnockS && load.Range.Count < 3))
            return DoubtCode.Short;
        if (!HasTwoEdges(load) && !IsCutByOneEdge(load))
            return DoubtCode.NoReturn;
        var isAstray = load.Force.Dot(largest) < 0.3 * load.HeightN * largest.Length;
        if (isAstray && !(load.Shakes && IsFlat(load) && seconds >= 1))
            return DoubtCode.OtherDirection;
        if (load.Clarity < (seconds < LastingS ? Plain : Clear))
            return DoubtCode.Weak;
        var isTiny = load.HeightN < Negligible * largest.Length;
        if (IsWeak(load) && (seconds < LastingS || load.CoreS < LastingS / 2 || (isTiny && !IsFlat(load))))
            return DoubtCode.Weak;

        // A hand on the tool is neither level, nor rough, nor quick.
        var isQuick = Math.Min(load.Entry.Steepness, load.Exit.Steepness) >= Steep;
        return load.Shakes || IsFlat(load) || (!IsWeak(load) && (isQuick || seconds >= LongS)) ? null : DoubtCode.Weak;
    }

    /// <summary>A reset, a tool change and coolant make one edge too, so this asks for more.</summary>
    private bool IsCutByOneEdge(Load load)
    {
        var edge = load.Entry.Steepness > load.Exit.Steepness ? load.Entry : load.Exit;
        var isBounded = load.Entry.HasAir && load.Exit.HasAir;
        if (startsInAir && load.Range.First == 0)
            return false;
        if (isBounded && load.Shakes && load.MeanN > 5 * load.AirRoughN)
            return load.Clarity >= Plain;
        if (edge.Steepness < Edge)
        {
            return load.Clarity >= Plain
                && (isBounded || load.HeightN > 5 * load.RoughN)
                && (load.Shakes || !IsWeak(load));
        }
        if (edge.IsKnocked || load.HeightN < Negligible * largest.Length)
            return false;
        if (
            edge.Shakes
            && load.Shakes
            && (!edge.IsSudden || load.MeanN > 5 * load.RoughN || trace.Clock.FrameS < KnockS)
        )
        {
            return load.Clarity >= Plain;
        }

        var alike = whole.FindAll(other => (other.Force - load.Force).Length < 0.65 * Math.Max(other.HeightN, load.HeightN));
        var maySnap = alike.Exists(other => other.Entry.IsSudden) || (trace.Clock.FrameS >= KnockS && load.LeavesRawZero);
        var isLikely = isBounded || (edge.Steepness >= Steep && (load.LeavesRawZero || alike.Count > 0) && !IsWeak(load));
        return isLikely && (maySnap || !edge.IsSudden) && load.Clarity >= Unmistakable;
    }

    private bool IsKnock(Load load) => load.CoreS < KnockS || (load.Push < 0.5 && trace.Seconds(load.Range) < LongS);

    private bool IsWeak(Load load) => load.HeightN < Weak * largest.Length;

    private bool IsLevel(Load load) =>
        IsFlat(load) && load.CoreS >= Math.Max(2 * LastingS, 0.7 * trace.Seconds(load.Range));

    private static bool HasTwoEdges(Load load) =>
        load.Entry is { HasAir: true, Steepness: >= Edge / 2 }
        && load.Exit is { HasAir: true, Steepness: >= Edge / 2 }
        && Math.Max(load.Entry.Steepness, load.Exit.Steepness) >= Edge;

    private static bool IsSlowDrift(Load load) =>
        Math.Max(load.Entry.Steepness, load.Exit.Steepness) < Edge
        && !(load.Entry.HasAir && load.Exit.HasAir)
        && (!load.Shakes || load.HeightN < 2 * load.RoughN);
}
