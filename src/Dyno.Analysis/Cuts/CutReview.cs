using System.Runtime.InteropServices;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.MilledCuts;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>Judges an analysed cut, and says in plain words what would make one repeat it.</summary>
internal sealed record CutReview(Cut Cut, RecordingSetup Setup, SteadyForces Steady, RawFaults Faults)
{
    private const double ShortestWindowS = 0.5;
    private const double SlowestChatterHz = 50;
    private const double LeastRateForChatterHz = 500;

    /// <summary>Null when the user turned zeroing off.</summary>
    public CutZero? Zero { get; init; }

    public bool ZeroInDoubt { get; init; }

    /// <summary>True when the window is only the longest of several steady parts.</summary>
    public bool HasDetour { get; init; }

    public IReadOnlyList<WildSample> Wild { get; init; } = [];

    public (Peak Peak, double StepHz)? Line { get; init; }

    /// <summary>In milling, the strongest line that is no multiple of the spindle's frequency.</summary>
    public SpectralLine? BetweenTeeth { get; init; }

    public SuddenChange? Breakage { get; init; }

    /// <summary>The part of the steady window that the tool spent out of the work.</summary>
    public double ShareInAir { get; init; }

    public bool Recovered { get; init; }

    /// <summary>The note on samples that lack a force other than Fc.</summary>
    public string? MissingForce { get; init; }

    private double ResultantN => Steady.Scatter.Mean.Length;

    private bool IsInterrupted => ShareInAir > 0.1;

    public IEnumerable<(string Flag, string Note)> Flags()
    {
        (string Flag, string? Note)[] checks =
        [
            (
                CutFlag.Recovered,
                Recovered
                    ? "Dyno stopped abruptly during or just after this cut. It was recovered from the stored samples, "
                        + "and its end may be missing."
                    : null
            ),
            (CutFlag.Clipped, Clipped()),
            (CutFlag.Gap, MissingForce is null ? Gaps() : $"{MissingForce} {Gaps()}".TrimEnd()),
            (CutFlag.Breakage, Breakage?.ToString()),
            (CutFlag.WrongSign, CutProblems.WrongSign(Cut.Results)?.ForCommandLine()),
            (CutFlag.SwappedChannels, CutProblems.Swapped(Cut.Results)?.ForCommandLine()),
            (CutFlag.Chatter, Cut.Milling is null ? Chatter() : ChatterBetweenTeeth()),
            .. MillingReview.Flags(Cut, Setup),
            (CutFlag.Unsteady, Unsteady() ?? Detour()),
            (CutFlag.TooShort, TooShort()),
            (
                CutFlag.Interrupted,
                IsInterrupted
                    ? Invariant($"The tool is out of the work for about {ShareInAir * 100:0} % of the window, ")
                        + "and the means include that time."
                    : null
            ),
            (CutFlag.Spikes, Spikes()),
            (
                CutFlag.ZeroUncertain,
                ZeroInDoubt
                    ? "The zero is uncertain: another level of the signal could also be idle. Look at the plot."
                    : null
            ),
            .. Zero?.Flags(ResultantN) ?? [],
        ];
        return checks.Where(check => check.Note is not null).Select(check => (check.Flag, check.Note!));
    }

    private string? Clipped() =>
        Faults.Clipped.Count == 0
            ? null
            : string.Join(
                " ",
                Faults.Clipped.Select(clip =>
                    clip.Channel.IsSaturationFlag
                        ? Invariant($"The amplifier reported an overload in {clip.Samples} samples.")
                        : Invariant(
                            $"{clip.Channel.Name} stayed at its limit of {clip.Limit:G7} for {clip.Samples} samples."
                        )
                )
            ) + " The true force was larger. Choose a wider range and repeat the cut.";

    private string? Gaps() =>
        Faults.Gaps.Count == 0
            ? null
            : Invariant(
                $"{Faults.Gaps.Sum(gap => gap.LostSamples)} samples are missing in {Plural.Of(Faults.Gaps.Count, "gap")}, "
            )
                + Invariant($"the first at {Faults.Gaps[0].FromS:0.00} s. ")
                + "The results use the other samples.";

    private string? Chatter()
    {
        if (Line is not var (peak, stepHz) || Setup.RateHz < LeastRateForChatterHz || IsInterrupted)
            return null;
        var spindleHz = new CutGeometry(Cut.Conditions).Rpm / 60;
        var order = Math.Round(peak.Hz / spindleHz ?? 0);
        var forced =
            order is >= 1 and <= 8
            && Math.Abs(peak.Hz - order * spindleHz!.Value) <= Math.Max(stepHz / 2, 0.01 * peak.Hz);
        var mains = Zero?.Before?.NoiseN > peak.AmplitudeN / 3;
        return
            peak is { Hz: > SlowestChatterHz, Share: > 0.6 }
            && peak.AmplitudeN > 0.1 * ResultantN
            && !forced
            && !mains
            && Steady.Scatter.NoiseN < 2 * ResultantN
            ? Invariant($"The force oscillates by ±{peak.AmplitudeN / ResultantN * 100:0} % at {peak.Hz:0} Hz. ")
                + "That is probably chatter, or a serrated chip: look at the surface."
            : null;
    }

    /// <summary>Hum is as strong in the air as in the cut.</summary>
    private string? ChatterBetweenTeeth() =>
        BetweenTeeth is { } line && !IsInterrupted && !(Zero?.Before?.NoiseN > line.AmplitudeN / 2)
            ? Invariant($"The force oscillates by ±{line.AmplitudeN:G3} N at {line.Hz:0} Hz, between the harmonics of ")
                + "the spindle. That is probably chatter: look at the surface."
            : null;

    /// <summary>A shorter window is flagged as too short, and shows the ripple more than any trend.</summary>
    private string? Unsteady() =>
        IsInterrupted || Steady.Samples / Setup.RateHz < ShortestWindowS
            ? null
            : Steadiness.Fault(CollectionsMarshal.AsSpan(Steady.Frames));

    private string? Detour() =>
        HasDetour
            ? "The force leaves its level for a while, as over a cross hole. The window is the longest steady part."
            : null;

    private string? TooShort()
    {
        var seconds = Steady.Samples / Setup.RateHz;
        var shortfall =
            seconds < ShortestWindowS ? Invariant($"{seconds:0.###} s")
            : Cut.Revolutions < 2.99 ? Invariant($"{Cut.Revolutions:0.#} revolutions")
            : Steady.Samples < 20 ? Invariant($"{Steady.Samples} samples")
            : null;
        return shortfall is null
            ? null
            : $"The steady window contains only {shortfall}. Cut for at least 0.5 s, 3 revolutions and 20 samples.";
    }

    private string? Spikes()
    {
        var notes = new List<string>();
        if (Wild.DistinctBy(wild => wild.Sample).Count() is > 0 and var count)
        {
            notes.Add(
                Invariant($"The results leave out {Plural.Of(count, "outlying sample")} (spikes), ")
                    + Invariant($"the first at {Wild[0].TimeS:0.00} s. Check the wiring.")
            );
        }

        if (Zero?.Steps.Where(step => step.Kind == ZeroStep.Wrap).ToList() is [var first, ..] wraps)
        {
            notes.Add(
                Invariant($"The reading overflows its integer range {Plural.Of(wraps.Count, "time")}, ")
                    + Invariant($"first at {first.TimeS:0.00} s. This was corrected. Set the device to send more bits.")
            );
        }

        return notes.Count == 0 ? null : string.Join(" ", notes);
    }
}
