using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Application.Import;

/// <summary>Roles to start from, by column number, where the names of the columns give none.</summary>
internal static class RoleGuess
{
    public static Dictionary<int, (Role Role, bool Flipped)> For(
        CuttingProcess process,
        IReadOnlyList<ChannelSummary> channels
    )
    {
        var moving = channels.Where(channel => channel.Max > channel.Min).ToList();

        // A table's axes come in the order x, y, z, and a milling force may have either sign.
        if (process == CuttingProcess.Milling)
        {
            return moving
                .Where(channel => !IsTorque(channel))
                .Zip(process.Roles())
                .ToDictionary(pair => pair.First.Column, pair => (pair.Second, false));
        }

        // Fc, or a drill's thrust, is nearly always the largest force, and each is positive in a cut.
        var widest = moving.OrderByDescending(channel => channel.Max - channel.Min).ToList();
        Role[] turning = widest.Count > 2 ? [Role.Fc, Role.Ff, Role.Fp] : [Role.Fc, Role.Ft];
        var roles =
            process == CuttingProcess.Turning
                ? widest.Zip(turning)
                : widest
                    .Where(channel => !IsTorque(channel))
                    .Zip([Role.Ff])
                    .Concat(widest.Where(IsTorque).Zip([Role.Torque]));
        return roles.ToDictionary(pair => pair.First.Column, pair => (pair.Second, -pair.First.Min > pair.First.Max));
    }

    private static bool IsTorque(ChannelSummary channel) => TorqueUnits.NewtonMetres(channel.Unit) is not null;
}
