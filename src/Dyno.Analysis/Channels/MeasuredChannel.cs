using System.Text.RegularExpressions;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Channels;

/// <summary>A channel of a recording that holds a measurement.</summary>
/// <param name="Index">Its place in <see cref="RecordingSetup.Channels"/>.</param>
/// <param name="Name">Made unique with a number where the source repeats it.</param>
/// <param name="Unit">Null when the source names none.</param>
/// <param name="IsLoad">True for a force or a torque, which is zero while the tool is in the air.</param>
/// <param name="Force">The index of the force that is this channel alone, scaled.</param>
internal sealed partial record MeasuredChannel(int Index, string Name, string? Unit, bool IsLoad, int? Force)
{
    public static List<MeasuredChannel> Of(RecordingSetup setup)
    {
        var forces = setup.Forces?.Components.ToList() ?? [];
        var used = setup.Forces?.UsedChannels.ToList() ?? [];
        var measured = new List<MeasuredChannel>();
        for (var index = 0; index < setup.Channels.Count; index++)
        {
            var channel = setup.Channels[index];
            if (channel.IsSaturationFlag)
                continue;
            var unit = ColumnUnits.UnitOf(channel);
            var force = forces.FindIndex(each => each.Terms is [var only] && only.Channel == index && only.Gain != 0);
            var isUnscaled = force >= 0 && Math.Abs(forces[force].Terms[0].Gain) == 1;
            var isLoad = used.Contains(index) || SaysLoad(channel, used.Select(other => setup.Channels[other].Unit));
            measured.Add(
                new MeasuredChannel(
                    index,
                    Unique(channel.Name, measured),
                    unit ?? (isUnscaled ? forces[force].Role.Measures().Unit() : null),
                    isLoad,
                    force >= 0 ? force : null
                )
            );
        }

        return measured;
    }

    /// <summary>A name counts only where the unit says nothing else, as with volts from the same amplifier.</summary>
    private static bool SaysLoad(Channel channel, IEnumerable<string?> unitsOfForces)
    {
        if (
            ColumnUnits.Newtons(channel) is not null
            || TorqueUnits.NewtonMetres(ColumnUnits.UnitOf(channel)) is not null
        )
        {
            return true;
        }
        var unitIsSilent = string.IsNullOrEmpty(channel.Unit) || unitsOfForces.Contains(channel.Unit);
        return unitIsSilent && LoadName().IsMatch(channel.Name);
    }

    private static string Unique(string name, List<MeasuredChannel> earlier)
    {
        var unique = name;
        for (var number = 2; earlier.Exists(other => other.Name == unique); number++)
            unique = Invariant($"{name} ({number})");
        return unique;
    }

    [GeneratedRegex(@"^(F[xyzcftprn]|M[xyz])(\d*$|[\d_ ])|force|torque|moment(?!um)|kraft", RegexOptions.IgnoreCase)]
    private static partial Regex LoadName();
}
