using System.Numerics;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>Adds what the teeth tell to a cut whose mean forces are known.</summary>
internal sealed class MillingAnalysis(CorrectedSignal signal, MillingWindow window, Conditions given)
{
    /// <summary>Enough to average the noise away, and few enough for the speed to hold.</summary>
    private const int AveragedTurns = 48;

    private const int MostExcerpts = 5;
    private const int FittedHarmonics = 4;
    private const double SteepestHelixDeg = 60;

    /// <summary>A fit that leaves more than this does not even tell the cutter's angle.</summary>
    private const double MostMisfitToAlign = 0.5;

    private readonly ForceMap map = signal.Setup.RequireForces();
    private readonly double rateHz = signal.Setup.RateHz;
    private readonly int? teeth = (int?)given.Teeth;
    private readonly CuttingArc? arc = CuttingArc.Of(given);

    private bool HasPlane => map.IndexOf(Role.Ff) is not null && map.IndexOf(Role.Ffn) is not null;

    /// <param name="cut">With the results of its mean forces.</param>
    /// <param name="mean">Those means.</param>
    /// <param name="errors">Their independent 95 % errors.</param>
    public Cut Complete(Cut cut, ForceVector mean, IReadOnlyList<ForceVector> errors)
    {
        var plane = new Complex(mean.X, mean.Y);
        var (milled, shape) = Revolution(plane);
        var tangential =
            !HasPlane ? TangentialForce.Unknown("The tangential force follows only from both Ff and Ffn.")
            : arc is null
                ? TangentialForce.Unknown(
                    "The tangential force needs the cutter's diameter, the radial width and, unless the cut is a "
                        + "slot, the direction of milling."
                )
            : TangentialForce.Of(arc, plane, shape);
        Forces ForcesAt(ForceVector means) => map.ToForces(means.ToArray()) with { Fc = tangential.At(means) };

        var conditions = window.FoundHz is { } hz ? given with { Rpm = 60 * hz, SpeedMMin = null } : given;
        var results = CutMechanics.Evaluate(new CutGeometry(conditions), ForcesAt(mean));
        var widths = Propagation.HalfWidths(map, mean, errors, cut.Details with { Conditions = conditions }, ForcesAt);
        foreach (var key in TangentialForce.Keys)
        {
            if (ResultField.Named(key).Get(results) is { } value)
                widths[key] = double.Hypot(widths.GetValueOrDefault(key) ?? 0, tangential.Doubt * value);
        }

        milled = milled with { Warnings = MillingReview.Warnings(milled, given) };
        return cut with
        {
            Results = results with { Warnings = [.. results.Warnings, .. milled.Warnings.Values] },
            U95 = widths,
            Milling = milled,
            Absent = tangential.Absent is { } reason
                ? TangentialForce.Keys.ToDictionary(key => key, _ => reason)
                : null,
        };
    }

    /// <summary>The strongest in excerpts that are spread over the window.</summary>
    public SpectralLine? Chatter()
    {
        if (window.SpindleHz is not { } hz || hz * (teeth ?? 1) > rateHz / 2)
            return null;
        var length = Excerpt.Middle(window.Range, AveragedTurns * rateHz / hz).Count;
        var count = (int)Math.Min(MostExcerpts, (window.Range.Count + length - 1) / length);
        return Enumerable
            .Range(0, count)
            .Select(i => window.Range.First + (window.Range.Count - length) * i / Math.Max(1, count - 1))
            .Select(first => Look(new SampleRange(first, first + length), hz))
            .Where(look => look.Excerpt.WholeTurns(look.Hz) >= 2 * LineSpectrum.LeastCycles)
            .Select(look => MillingChatter.In(look.Excerpt, look.Spectrum, look.Hz))
            .MaxBy(line => line?.AmplitudeN);
    }

    /// <summary>An excerpt, with the speed that the spindle had just then.</summary>
    private (Excerpt Excerpt, LineSpectrum Spectrum, double Hz) Look(SampleRange range, double hz)
    {
        var excerpt = Excerpt.Of(signal.Unfiltered(range), rateHz);
        var spectrum = LineSpectrum.Of(excerpt);
        return (excerpt, spectrum, new SpindleSpeed(spectrum, teeth).Near(hz, 0.02) ?? hz);
    }

    private (MilledCut Milled, ShapeFit? Shape) Revolution(Complex mean)
    {
        var milled = new MilledCut { Rpm = 60 * window.FoundHz, RpmGiven = new CutGeometry(given).Rpm };
        if (window.FoundHz is not { } foundHz)
            return (milled, null);
        var range = Excerpt.Middle(window.Range, AveragedTurns * rateHz / foundHz);
        var (excerpt, _, hz) = Look(range, foundHz);
        if (excerpt.WholeTurns(hz) < 1)
            return (milled, null);

        var shape = Shape(excerpt, hz, mean);
        var aligned = shape is { Misfit: <= MostMisfitToAlign };
        var shown = signal.Setup.LowpassHz is null ? excerpt : Excerpt.Of(signal.Forces(range), rateHz);
        var turn = AverageTurn
            .Of(shown, hz, aligned ? shape!.Phase : 0, teeth ?? 1, map)
            .FromStrongestTooth(aligned ? arc : null);
        milled = milled with
        {
            Revolutions = shown.WholeTurns(hz),
            Aligned = aligned,
            LagDeg = shape is { Misfit: <= TangentialForce.MostMisfit } ? double.RadiansToDegrees(shape.Lag) : null,
            Profile = turn.Profile(),
            ToothPeaksN = teeth is null ? [] : turn.ToothPeaksN(),
        };
        return (milled, shape);
    }

    /// <summary>Null unless two harmonics of tooth passing are measured truly.</summary>
    private ShapeFit? Shape(Excerpt excerpt, double hz, Complex mean)
    {
        if (!HasPlane || arc is null || teeth is not { } count || !TangentialForce.IsPlausible(arc, mean))
            return null;
        var trueHz = Math.Min(rateHz / 3, signal.Setup.Settings.NaturalFrequencyHz / 3 ?? rateHz);
        var harmonics = (int)Math.Min(FittedHarmonics, trueHz / (count * hz));
        if (harmonics < 2)
            return null;
        var orders = Enumerable
            .Range(1, harmonics)
            .SelectMany(harmonic => new[] { harmonic * count, -harmonic * count });
        var mostLag = 2 * (given.DepthMm / given.DiameterMm ?? 1) * Math.Tan(double.DegreesToRadians(SteepestHelixDeg));
        return ShapeFit.Of(
            arc,
            mean,
            orders.ToDictionary(order => order, order => excerpt.Harmonic(order, hz)),
            mostLag
        );
    }
}
