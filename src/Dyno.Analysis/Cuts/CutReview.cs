using System.Runtime.InteropServices;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>Judges an analysed cut, and says in plain words what would make one repeat it.</summary>
internal sealed record CutReview(Cut Cut, RecordingSetup Setup, SteadyForces Steady, RawFaults Faults)
{
    private const double SlowestChatterHz = 50;
    private const double LeastRateForChatterHz = 500;

    /// <summary>The idle levels on either side; null when the user turned zeroing off.</summary>
    public (ZeroPoint? Before, ZeroPoint? After)? Zero { get; init; }

    public (Peak Peak, double StepHz)? Line { get; init; }

    public SuddenChange? Breakage { get; init; }

    /// <summary>The part of the steady window that the tool spent out of the work.</summary>
    public double ShareInAir { get; init; }

    public bool Recovered { get; init; }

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
            (CutFlag.Gap, Gaps()),
            (CutFlag.Breakage, Breakage?.ToString()),
            (CutFlag.WrongSign, CutProblems.WrongSign(Cut.Results)?.ForCommandLine()),
            (CutFlag.SwappedChannels, CutProblems.Swapped(Cut.Results)?.ForCommandLine()),
            (CutFlag.Chatter, Chatter()),
            (CutFlag.Unsteady, Unsteady()),
            (CutFlag.TooShort, TooShort()),
            (
                CutFlag.Interrupted,
                IsInterrupted
                    ? Invariant($"The tool is out of the work for about {ShareInAir * 100:0} % of the window, ")
                        + "and the means include that time."
                    : null
            ),
            ZeroFlag(),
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
                            $"{clip.Channel.Name} sat at its limit of {clip.Limit:G7} for {clip.Samples} samples."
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
                + "The results rest on the others.";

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
            ? Invariant($"The force swings by ±{peak.AmplitudeN / ResultantN * 100:0} % at {peak.Hz:0} Hz. ")
                + "That is likely chatter, or a serrated chip: look at the surface."
            : null;
    }

    private string? Unsteady()
    {
        var frames = CollectionsMarshal.AsSpan(Steady.Frames);
        if (frames.Length < 10 || IsInterrupted)
            return null;
        var least = double.MaxValue;
        var most = 0.0;
        for (var fifth = 0; fifth < 5; fifth++)
        {
            var force = Scatter.Of(frames[(frames.Length * fifth / 5)..(frames.Length * (fifth + 1) / 5)]).Mean.Length;
            least = Math.Min(least, force);
            most = Math.Max(most, force);
        }

        return most - least > 0.1 * ResultantN
            ? Invariant(
                $"The resultant moves between {least:0.#} and {most:0.#} N within the window, so its mean describes no "
            ) + "one state. Choose a window, or repeat the cut."
            : null;
    }

    private string? TooShort()
    {
        var seconds = Steady.Samples / Setup.RateHz;
        var shortfall =
            seconds < 0.5 ? Invariant($"{seconds:0.###} s")
            : Cut.Revolutions < 2.99 ? Invariant($"{Cut.Revolutions:0.#} revolutions")
            : Steady.Samples < 20 ? Invariant($"{Steady.Samples} samples")
            : null;
        return shortfall is null
            ? null
            : $"The steady window holds only {shortfall}. Cut for at least 0.5 s, 3 revolutions and 20 samples.";
    }

    private (string Flag, string? Note) ZeroFlag()
    {
        switch (Zero)
        {
            case (null, null):
                return (
                    CutFlag.NotZeroed,
                    "There is no idle stretch, so the forces are not zeroed and include any offset of the amplifier."
                );
            case (null, _):
                return (
                    CutFlag.NoIdleBefore,
                    "The recording begins under load. The zero is the idle level after the cut, and drift is not corrected."
                );
            case (_, null or { Held: true }):
                return (
                    CutFlag.NoIdleAfter,
                    "No idle stretch follows the cut. The zero is the idle level before it, and drift is not corrected."
                );
            case ({ } before, { } after):
                var drift = (after.Level - before.Level).Length;
                var noise = ForceVector.Of(before.U95N).Length + ForceVector.Of(after.U95N).Length;
                return (
                    CutFlag.LargeDrift,
                    drift - noise > 0.05 * ResultantN
                        ? Invariant(
                            $"The zero moved by {drift:G3} N across the cut, {drift / ResultantN * 100:0} % of the force. "
                        ) + "A straight line corrects it, which is right only if it moved evenly."
                        : null
                );
            default:
                return (CutFlag.NotZeroed, null);
        }
    }
}
