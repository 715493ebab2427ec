using System.Runtime.InteropServices;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Holes;

/// <summary>The flags that differ in drilling. Thrust and torque are judged each in its own unit.</summary>
internal sealed class DrillReview(CutReview general, DrillSummary drilling)
{
    private const double SlowestChatterHz = 50;

    /// <summary>A spindle under load may be this far from the speed that was set.</summary>
    private const double SpeedSlack = 0.03;

    private const int HighestForcedOrder = 8;
    private const double MostDip = 0.2;

    private static readonly string[] Replaced =
    [
        CutFlag.WrongSign,
        CutFlag.SwappedChannels,
        CutFlag.Chatter,
        CutFlag.Unsteady,
        CutFlag.Interrupted,
        CutFlag.ZeroReset,
        CutFlag.LargeDrift,
    ];

    private IReadOnlyList<ForceComponent> Components => general.Setup.RequireForces().Components;

    private Role Lead => Components[0].Role;

    private ForceSummary LeadSummary => general.Steady.Summaries[0];

    public static Wording? WrongSign(CutResults results)
    {
        Wording Flip(string example) =>
            Say.OnCommandLine($"with a minus in {Say.Setting("map")}, as in {example}", $"where its column is chosen");

        var thrust = results.ThrustForceN;
        var torque = results.TorqueNM;
        var power = results.PowerW is null ? "" : ", and so is the power";
        if (thrust < 0 && torque < 0)
        {
            return $"The thrust ({thrust:G4} N) and the torque ({torque:G4} N·m) are negative{power}. Flip the sign "
                + $"of each {Flip("ff=-Fz,torque=-Mz")}.";
        }

        if (torque < 0)
        {
            return $"The torque is negative ({torque:G4} N·m){power}. A table measures the reaction to the spindle's "
                + $"torque. Flip its sign {Flip("torque=-Mz")}.";
        }

        if (thrust < 0)
        {
            return $"The thrust is negative ({thrust:G4} N). Unless the drill pulls itself into a pilot hole, flip "
                + $"its sign {Flip("ff=-Fz")}.";
        }

        return null;
    }

    public IEnumerable<(string Flag, string Note)> Flags()
    {
        (string Flag, string? Note)[] own =
        [
            (CutFlag.WrongSign, WrongSign(general.Cut.Results)?.ForCommandLine()),
            (CutFlag.NoFullEngagement, NotEngaged()),
            (CutFlag.Chatter, Chatter()),
            (CutFlag.Unsteady, Unsteady()),
            (CutFlag.Interrupted, SeveralPecks()),
            (CutFlag.ZeroReset, OfZero(CutFlag.ZeroReset)),
            (CutFlag.LargeDrift, OfZero(CutFlag.LargeDrift)),
        ];
        return general
            .Flags()
            .Where(flag => !Replaced.Contains(flag.Flag))
            .Concat(own.Where(check => check.Note is not null).Select(check => (check.Flag, check.Note!)));
    }

    private static string NameOf(Role role) => role == Role.Torque ? "torque" : "thrust";

    private string? NotEngaged() =>
        drilling.FullFromS is null
            ? $"The {NameOf(Lead)} never levels off, so the lips may not have cut at their full width. The results "
                + "are not those of the full drill, and the removal rate is too high if its point was still entering."
            : null;

    private string? SeveralPecks() =>
        drilling.Pecks > 1
            ? Invariant($"The cut holds {drilling.Pecks} pecks, with pauses too short to separate them. ")
                + (general.Cut.WindowGiven ? "" : "The window lies on the longest. ")
                + (general.Cut.Results.Rpm is null ? "Detect the cuts again with the spindle speed, or split" : "Split")
                + " this one, to have the results of each."
            : null;

    /// <summary>The lips can be told from chatter only at a known frequency below half the rate.</summary>
    private string? Chatter()
    {
        if (
            general.Line is not var (peak, stepHz)
            || general.Cut.Results.Rpm / 60 is not { } spindleHz
            || 2 * spindleHz > general.Setup.RateHz / 2
        )
        {
            return null;
        }

        var order = Math.Round(peak.Hz / spindleHz);
        var isForced =
            order is >= 1 and <= HighestForcedOrder
            && Math.Abs(peak.Hz - order * spindleHz) <= Math.Max(stepHz / 2, SpeedSlack * peak.Hz);
        var swing = peak.AmplitudeN / Math.Abs(LeadSummary.MeanN);
        var isHum = general.Zero?.Before?.NoiseN > peak.AmplitudeN / 3;
        return peak is { Hz: > SlowestChatterHz, Share: > 0.6 } && swing is > 0.1 and < 3 && !isForced && !isHum
            ? Invariant($"The {NameOf(Lead)} oscillates by ±{swing * 100:0} % at {peak.Hz:0} Hz, which is not the ")
                + "passing of the lips. That is probably chatter: look at the bottom of the hole."
            : null;
    }

    /// <summary>A rise with depth is usual, as chips rub in the flutes. A fall is not.</summary>
    private string? Unsteady()
    {
        var frames = CollectionsMarshal.AsSpan(general.Steady.Frames);
        var seconds = general.Steady.LastS - general.Steady.FirstS;
        var parts = (int)
            Math.Min(Math.Min(8, frames.Length), Math.Min(seconds / 0.2, general.Cut.Revolutions / 3 ?? 8));
        var highest = 0.0;
        for (var i = 0; i < parts && drilling.FullFromS is not null; i++)
        {
            var part = frames[(frames.Length * i / parts)..(frames.Length * (i + 1) / parts)];
            var level = Math.Abs(Scatter.Of(part).Mean.X);
            highest = Math.Max(highest, level);
            if (level < (1 - MostDip) * highest)
            {
                return Invariant($"The {NameOf(Lead)} falls from {highest:G4} to {level:G4} {Lead.Measures().Unit()} ")
                    + "within the window, as at a cross hole or a softer layer. Choose a window.";
            }
        }

        return null;
    }

    private string? OfZero(string flag)
    {
        var notes = Components.Select((component, i) => ZeroNote(flag, component.Role, i)).OfType<string>().ToList();
        return notes.Count == 0 ? null : string.Join(" ", notes);
    }

    private string? ZeroNote(string flag, Role role, int component) =>
        general
            .Zero?.Alone(component, NameOf(role), role.Measures().Unit())
            .Flags(Math.Abs(general.Steady.Summaries[component].MeanN))
            .FirstOrDefault(check => check.Flag == flag)
            .Note;
}
