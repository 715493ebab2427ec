using Dyno.Analysis.Channels;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Storage;

namespace Dyno.Application.Figures.Kinds;

/// <summary>The 95 % half-width of a cut's mean, as a share of that mean. Null where it is not known.</summary>
internal static class MeanError
{
    public static double? Share(Cut cut, string resultKey) =>
        Share(cut.U95.GetValueOrDefault(resultKey), ResultField.Named(resultKey).Get(cut.Results));

    /// <summary>
    /// Of a force as the fits name it. In drilling, they take Fc from the torque and Ft from the thrust.
    /// </summary>
    public static double? Share(Store store, Cut cut, Role role) =>
        (cut.Process, role) switch
        {
            (CuttingProcess.Drilling, Role.Fc) => Share(cut, "torque_n_m"),
            (_, Role.Fc) => Share(cut, "cutting_force_n"),
            (_, Role.Ft) => Share(cut, "thrust_force_n"),
            (CuttingProcess.Milling, Role.Ff) => Share(cut, "feed_force_n"),
            (CuttingProcess.Milling, Role.Ffn) => Share(cut, "feed_normal_force_n"),
            (CuttingProcess.Milling, Role.Fp) => Share(cut, "axial_force_n"),
            _ => OfChannel(store, cut, role),
        };

    /// <summary>
    /// In turning, Ff and Fp are not results. They have the interval of the channel that measured them.
    /// </summary>
    private static double? OfChannel(Store store, Cut cut, Role role)
    {
        var setup = store.Recordings.Open(cut.Recording!.Value).Setup;
        var force = setup.RequireForces().IndexOf(role);
        var measured = MeasuredChannel.Of(setup).Find(channel => force is not null && channel.Force == force);
        return measured is not null && cut.Channel(measured.Name) is { } channel
            ? Share(channel.U95, channel.Mean)
            : null;
    }

    private static double? Share(double? halfWidth, double? mean) =>
        halfWidth / mean is { } share && double.IsFinite(share) ? Math.Abs(share) : null;
}
