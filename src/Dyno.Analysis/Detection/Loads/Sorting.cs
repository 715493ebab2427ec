using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Says of each load whether it is a cut, may be one, or is none.</summary>
internal sealed class Sorting
{
    /// <summary>A level that no cut has confirmed is taken as air after this time.</summary>
    public const double LongestDoubtS = 600;

    // In standard deviations of what the air does by itself.
    private const double Visible = 3.5;
    private const double Clear = 5;
    private const double Plain = 15;
    private const double Unmistakable = 50;

    // As shares of the largest cut.
    private const double Weak = 0.3;
    private const double Beside = 0.15;
    private const double Negligible = 0.02;

    private const double KnockS = 0.05;
    private const double ShortS = 0.09;
    private const double LastingS = 0.6;
    private const double LongS = 2.5;

    private readonly Trace trace;
    private readonly double? thresholdN;
    private readonly bool startsInAir;
    private readonly bool cutsMayBeRamps;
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
        cutsMayBeRamps = hints.CutsMayBeRamps;
        whole = [.. solid.Where(load => load.HasTwoEdges)];
        largest = solid
            .Where(load => load.HasTwoEdges || load.Shakes)
            .Select(load => load.Force)
            .Append(hints.KnownCut)
            .MaxBy(force => force.Length);
    }

    /// <summary>At such a rate a tool, too, may enter between two samples.</summary>
    private bool IsSlowRate => trace.Clock.FrameS >= KnockS;

    public static List<Load> Of(List<Load> loads, Trace trace, Hints hints) =>
        loads.ConvertAll(new Sorting(trace, hints, loads).Sort);

    private Load Sort(Load load)
    {
        if (IsKnock(load))
            return load.As(load.Clarity < Visible ? LoadKind.Drift : LoadKind.Disturbance);
        if (load.IsMove)
            return load.As(LoadKind.Drift);
        if (thresholdN is { } given)
            return load.As(load.HeightN >= given ? LoadKind.Cut : LoadKind.Disturbance);
        if (IsDrift(load))
            return load.As(LoadKind.Drift);
        if (load.HeightN < (IsLevel(load) ? Beside : Weak) * load.JoinsN)
            return BesideCut(load);
        if (DoubtOf(load) is not { } doubt)
            return load.As(LoadKind.Cut);

        if (doubt == DoubtCode.Vibration && IsWeak(load) && trace.Seconds(load.Range) >= LongS)
            return load.As(LoadKind.Drift);

        if (doubt is DoubtCode.NoReturn or DoubtCode.Vibration && Seconds(load) >= LongestDoubtS)
            return load.As(LoadKind.Drift);

        var isClear = load.Clarity >= Clear;
        var matters = load.HeightN >= Negligible * largest.Length && (isClear || load.IsFlat);
        var isLight = load.HeightN < Beside * largest.Length || (IsWeak(load) && load.Push < 0.9);
        var isPassing = isLight && load.CoreS < LastingS / 2;
        return matters && !isPassing ? load.As(doubt) : load.As(isClear ? LoadKind.Disturbance : LoadKind.Drift);
    }

    /// <summary>
    /// A sensor's tail is as quiet as air. The foot of a ramp shakes, and a rubbing tool keeps its level.
    /// </summary>
    private Load BesideCut(Load load)
    {
        if (!load.Shakes)
            return load.As(LoadKind.Drift);
        return IsLevel(load) ? load.As(DoubtCode.BesideCut) : load.As(LoadKind.Disturbance);
    }

    private DoubtCode? DoubtOf(Load load)
    {
        if (IsVibration(load))
            return DoubtCode.Vibration;
        if (load.CoreS < ShortS || (IsSlowRate && load.Range.Count < 3))
            return DoubtCode.Short;
        if (!load.HasTwoEdges && !IsCutByOneEdge(load))
            return DoubtCode.NoReturn;
        var isAstray = load.Force.Dot(largest) < 0.3 * load.HeightN * largest.Length;
        if (isAstray && !(load.Shakes && load.IsFlat && Seconds(load) >= 1))
            return DoubtCode.OtherDirection;
        return IsFaint(load) || IsHandling(load) ? DoubtCode.Weak : null;
    }

    private bool IsVibration(Load load)
    {
        if (!load.HasTwoEdges && (load.MeanN < 0.6 * load.SwingN || (!load.IsFlat && load.Push < 0.9)))
            return true;
        return load.Push < (load.Shakes && Seconds(load) >= LastingS ? 0.5 : 0.8);
    }

    private bool IsFaint(Load load)
    {
        var isBrief = Seconds(load) < LastingS;
        if (load.Clarity < (isBrief || !load.IsFlat ? Plain : Clear))
            return true;
        if (load.CoreS < LastingS / 2 && (load.Push < 0.9 || (load.Clarity < 2 * Plain && whole.Count < 2)))
            return true;
        var isTiny = load.HeightN < Negligible * largest.Length;
        return IsWeak(load) && (isBrief || load.CoreS < LastingS / 2 || (isTiny && !load.IsFlat));
    }

    /// <summary>Clamping a tool makes the rig ring. A hand on it is neither level, nor rough, nor quick.</summary>
    private bool IsHandling(Load load)
    {
        if (load.Entry.IsKnocked || load.Exit.IsKnocked)
            return load.CoreS < LastingS || !(load.Shakes || (load.IsFlat && load.Clarity >= 2 * Unmistakable));
        var isQuick = Math.Min(load.Entry.Steepness, load.Exit.Steepness) >= Flank.Steep;
        return !load.Shakes && !load.IsFlat && (IsWeak(load) || (!isQuick && !cutsMayBeRamps && Seconds(load) < LongS));
    }

    /// <summary>A reset, a tool change and coolant make one edge too, so this asks for more.</summary>
    private bool IsCutByOneEdge(Load load)
    {
        var edge = load.SteeperEnd;
        if ((startsInAir && load.Range.First == 0) || load.Clarity < Plain)
            return false;
        if (load.IsBounded && load.Shakes && load.MeanN > 5 * load.AirRoughN)
            return true;
        if (edge.Steepness < Flank.Edge)
            return (load.IsBounded || load.HeightN > 5 * load.RoughN) && (load.Shakes || !IsWeak(load));
        if (edge.IsKnocked || load.HeightN < Negligible * largest.Length)
            return false;
        if (edge.Shakes && load.Shakes && (!edge.IsSudden || !IsSlowRate || load.MeanN > 5 * load.RoughN))
            return true;
        return load.Clarity >= Unmistakable && IsQuietCut(load, edge);
    }

    /// <summary>
    /// With no shaking to go by, it must leave raw 0 or be like other cuts, and its edge must be no reset.
    /// </summary>
    private bool IsQuietCut(Load load, Flank edge)
    {
        var alike = whole.FindAll(other =>
            (other.Force - load.Force).Length < 0.65 * Math.Max(other.HeightN, load.HeightN)
        );
        var maySnap = alike.Exists(other => other.Entry.IsSudden) || (IsSlowRate && load.LeavesRawZero);
        var isPlausible = (load.LeavesRawZero || alike.Count > 0) && !IsWeak(load);
        return (load.IsBounded || (edge.Steepness >= Flank.Steep && isPlausible)) && (maySnap || !edge.IsSudden);
    }

    private bool IsDrift(Load load)
    {
        var isSlow = load.SteeperEnd.Steepness < Flank.Edge && !load.IsBounded;
        return load.Clarity < Visible
            || load.HeightN < 1.3 * trace.ResolutionN
            || (isSlow && (!load.Shakes || load.HeightN < 2 * load.RoughN));
    }

    private bool IsKnock(Load load) => load.CoreS < KnockS || (load.Push < 0.5 && Seconds(load) < LongS);

    private bool IsWeak(Load load) => load.HeightN < Weak * largest.Length;

    private bool IsLevel(Load load) => load.IsFlat && load.CoreS >= Math.Max(2 * LastingS, 0.7 * Seconds(load));

    private double Seconds(Load load) => trace.Seconds(load.Range);
}
