using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.MilledCuts;

/// <summary>The flags and warnings that only a milling cut can have.</summary>
internal static class MillingReview
{
    private const double SpeedAgreement = 0.01;
    private const double LeastSamplesPerTooth = 8;

    /// <summary>A peak needs about this many harmonics of tooth passing.</summary>
    private const double LeastHarmonics = 3;

    /// <summary>Of the strongest tooth's peak.</summary>
    private const double WeakestTooth = 0.7;

    public static IEnumerable<(string Flag, string? Note)> Flags(Cut cut, RecordingSetup setup) =>
        cut.Milling is { } milled
            ? [(CutFlag.SpeedDiffers, SpeedDiffers(milled)), (CutFlag.Undersampled, Undersampled(cut.Results, setup))]
            : [];

    public static Dictionary<string, string> Warnings(MilledCut milled, Conditions given)
    {
        var warnings = new Dictionary<string, string>();
        if (milled.Rpm is null)
        {
            warnings["speed-not-found"] =
                milled.RpmGiven is not null
                    ? "The force does not show the spindle speed, so the stated speed is used unchecked."
                : given.Teeth is null
                    ? "Without the spindle speed or the number of teeth, there is no revolution and no check for chatter."
                : "The force does not show the spindle speed clearly. Enter it, to get the revolution and a "
                    + "check for chatter.";
        }

        var peaks = milled.ToothPeaksN;
        if (peaks.Count > 1 && peaks.Min() < WeakestTooth * peaks.Max())
        {
            warnings["uneven-teeth"] =
                Invariant($"The teeth peak between {peaks.Min():G4} and {peaks.Max():G4} N. ")
                + "That is runout or a chipped tooth: check the cutter.";
        }

        return warnings;
    }

    private static string? SpeedDiffers(MilledCut milled) =>
        Math.Abs(milled.Rpm / milled.RpmGiven - 1 ?? 0) > SpeedAgreement
            ? Invariant($"The teeth show {milled.Rpm:G5} rpm, but {milled.RpmGiven:G5} rpm was stated. ")
                + "The results use the measured speed. Check the speed, the number of teeth and the feed per tooth."
            : null;

    private static string? Undersampled(CutResults results, RecordingSetup setup)
    {
        if ((results.ToothPassingHz ?? results.Rpm / 60) is not { } hz)
            return null;
        var passing = Invariant($"The teeth pass at {hz:G4} Hz{(results.ToothPassingHz is null ? " or more" : "")}");
        if (setup.RateHz < 0.99 * LeastSamplesPerTooth * hz)
        {
            return Invariant($"{passing}, too fast for {setup.RateHz:G6} samples a second. Peaks read low, and the ")
                + Invariant($"means may be wrong. Sample at {Math.Ceiling(LeastSamplesPerTooth * hz):0} Hz or more.");
        }

        if (setup.Settings.NaturalFrequencyHz < LeastHarmonics * hz)
        {
            return Invariant($"{passing}, too near the dynamometer's natural frequency of ")
                + Invariant($"{setup.Settings.NaturalFrequencyHz:G6} Hz. The means are valid, but the peaks are not.");
        }

        return setup.LowpassHz < LeastHarmonics * hz
            ? Invariant($"{passing}, and the low-pass at {setup.LowpassHz:G6} Hz flattens them. ")
                + "The means are valid, but the peaks are not."
            : null;
    }
}
