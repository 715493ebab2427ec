namespace Dyno.Analysis.Mechanics;

/// <summary>The results of milling and drilling, from mean forces. The orthogonal model has no part in them.</summary>
internal static class RotatingTool
{
    /// <summary><see cref="Forces.Fc"/> is the mean tangential force, where it is known.</summary>
    public static CutResults Milling(CutGeometry cut, Forces forces)
    {
        var given = cut.Given;
        var feedRate = given.ToothFeedMm * given.Teeth * cut.Rpm;
        var measured = new[] { forces.Ff, forces.Ffn, forces.Fp }.OfType<double>().ToList();
        var results = new CutResults
        {
            FeedForceN = forces.Ff,
            FeedNormalForceN = forces.Ffn,
            AxialForceN = forces.Fp,
            ResultantN = measured.Count > 1 ? Math.Sqrt(measured.Sum(force => force * force)) : null,
            TangentialForceN = forces.Fc,
            ToothPassingHz = given.Teeth * cut.Rpm / 60,
            RemovalRateMm3S = (given.DepthMm, given.RadialWidthMm, feedRate) is ({ } depth, { } width, { } rate)
                ? Mechanics.Milling.RemovalRate(depth, width, rate)
                : null,
        };
        var torque = (forces.Fc, given.DiameterMm) is ({ } tangential, { } diameter)
            ? Turning.Torque(tangential, diameter)
            : forces.Torque;
        return WithSpindle(results, cut, torque, feedRate);
    }

    public static CutResults Drilling(CutGeometry cut, Forces forces)
    {
        var given = cut.Given;
        var results = new CutResults
        {
            ThrustForceN = forces.Ff,
            RemovalRateMm3S = (given.DiameterMm, given.FeedMm, cut.Rpm) is ({ } diameter, { } feed, { } rpm)
                ? Mechanics.Drilling.RemovalRate(diameter, feed, rpm)
                : null,
        };
        return WithSpindle(results, cut, forces.Torque, given.FeedMm * cut.Rpm);
    }

    private static CutResults WithSpindle(CutResults results, CutGeometry cut, double? torque, double? feedRate)
    {
        double? power = (torque, cut.Rpm) is ({ } moment, { } rpm) ? Spindle.Power(moment, rpm) : null;
        return results with
        {
            SpeedMMin = cut.Speed,
            Rpm = cut.Rpm,
            FeedRateMmMin = feedRate,
            TorqueNM = torque,
            PowerW = power,
            GrossPowerW = power / cut.Given.Efficiency,
            SpecificEnergyJMm3 = power / results.RemovalRateMm3S,
            CuttingTimeS = 60 * cut.Given.LengthMm / feedRate,
        };
    }
}
