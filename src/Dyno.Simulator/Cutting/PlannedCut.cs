using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Simulator.Cutting;

/// <summary>
/// One cut and the air time before it. What the conditions lack comes from <see cref="Scenario.Complete"/>.
/// </summary>
internal sealed record PlannedCut(Conditions Conditions)
{
    private static readonly ValueRange Share = new(0, 1, "from 0 to 1");

    public double AirS { get; init; } = 3;

    /// <summary>From first contact to last, both ramps included. A hole takes its times from its depth.</summary>
    public double DurationS { get; init; } = 4;

    public double EntryS { get; init; } = 0.25;

    public double ExitS { get; init; } = 0.15;

    /// <summary>Null for the material's usual chip.</summary>
    public ChipType? ChipType { get; init; }

    /// <summary>
    /// Amplitude at the spindle frequency, as a fraction of the force; in milling, the cutter's eccentricity as a
    /// fraction of the feed per tooth.
    /// </summary>
    public double RunOut { get; init; } = 0.02;

    /// <summary>Milling: the helix angle of the flutes.</summary>
    public double HelixDeg { get; init; } = 30;

    /// <summary>Milling: how much the last tooth has lost, as a fraction of the feed per tooth.</summary>
    public double ChippedTooth { get; init; }

    /// <summary>Milling and drilling: the true spindle speed exceeds the stated one by this fraction.</summary>
    public double SpindleError { get; init; } = -0.004;

    /// <summary>Drilling: the strokes in which the hole is made.</summary>
    public int Pecks { get; init; } = 1;

    /// <summary>
    /// Rise of both forces per minute of cutting, as a fraction of a sharp tool's. Later cuts inherit it.
    /// </summary>
    public double WearPerMin { get; init; }

    public double? ChatterHz { get; init; }

    /// <summary>Amplitude at <see cref="ChatterHz"/>, as a fraction of the force.</summary>
    public double ChatterAmplitude { get; init; } = 0.3;

    /// <summary>When the tool breaks, counted from the start of this cut. The next cut has a new tool.</summary>
    public double? BreakAtS { get; init; }

    /// <summary>A sharp tool's forces in N, of either sign, in place of the material's.</summary>
    public (double Fc, double Ft)? Forces { get; init; }

    public void CheckTool()
    {
        new ValueRange(0, 75, "from 0 to 75").Require(HelixDeg, Say.Setting("helix"));
        ValueRange.NotNegative.Require(ChippedTooth, Say.Setting("chipped-tooth"));
        new ValueRange(-0.5, 0.5, "from -50% to 50%").Require(SpindleError, Say.Setting("spindle-error"));
        ValueRange.Count(DrilledHole.MostPecks).Require(Pecks, Say.Setting("pecks"));
    }

    public void Check()
    {
        CheckTool();
        ValueRange.NotNegative.Require(AirS, "The air time before a cut");
        ValueRange.Positive.Require(DurationS, "The duration of a cut");
        ValueRange.NotNegative.Require(EntryS, "The entry ramp");
        ValueRange.NotNegative.Require(ExitS, "The exit ramp");
        if (EntryS + ExitS >= DurationS)
        {
            throw new InputException(
                "cut-too-short",
                $"A cut of {DurationS} s must be longer than its ramps of {EntryS + ExitS:G6} s."
            );
        }
        Share.Require(RunOut, Say.Setting("run-out"));
        ValueRange.NotNegative.Require(WearPerMin, Say.Setting("wear"));
        Share.Require(ChatterAmplitude, $"The amplitude of {Say.Setting("chatter")}");
        if (ChatterHz is { } chatter)
            ValueRange.Positive.Require(chatter, Say.Setting("chatter"));
        if (BreakAtS is { } breakAt)
            ValueRange.Between(EntryS, DurationS - ExitS).Require(breakAt, Say.Setting("break-at"));
        if (Forces is var (fc, ft))
        {
            ValueRange.Any.Require(fc, Say.Setting("fc"));
            ValueRange.Any.Require(ft, Say.Setting("ft"));
        }
    }
}
