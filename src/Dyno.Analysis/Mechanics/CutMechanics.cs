using Dyno.Analysis.Problems;
using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>Works out all that follows from whatever is known about a cut.</summary>
public static class CutMechanics
{
    /// <summary>From conditions and measured forces to results.</summary>
    /// <exception cref="InputException">The input is impossible or contradicts itself.</exception>
    public static CutResults Solve(Conditions conditions, Forces? forces = null)
    {
        var geometry = CutGeometry.Checked(conditions);
        forces ??= new Forces();
        Plausibility.CheckForces(forces);
        var results = Evaluate(geometry, forces);
        return Plausibility.Impossibility(geometry, results) is { } reason ? throw new InputException(reason) : results;
    }

    /// <summary>The inverse: the forces, and all that follows from them, of a cut that is only planned.</summary>
    /// <param name="conditions">At least the rake angle, the uncut thickness or feed, and the width or depth.</param>
    /// <param name="shearStrength">The stress τ on the shear plane, in MPa.</param>
    /// <param name="mu">The friction coefficient on the rake face.</param>
    /// <exception cref="InputException">The input is incomplete or impossible, or contradicts itself.</exception>
    public static CutResults Predict(Conditions conditions, double shearStrength, double mu)
    {
        var geometry = CutGeometry.Checked(conditions);
        var results = Evaluate(geometry, ForcePrediction.For(geometry, shearStrength, mu));
        return results is { CuttingForceN: > 0, Mu: not null, ShearAngleDeg: not null }
            ? results
            : throw new InputException(
                "impossible-forces",
                $"{Say.Setting("mu")}, {Say.Setting("rake")} and {Say.Setting("inclination")} give forces that no cut "
                    + $"can have. Check their values."
            );
    }

    /// <summary>
    /// The shear angle by every model, in degrees. Null where a model lacks an input or has no solution.
    /// </summary>
    /// <exception cref="InputException">The conditions are impossible or contradict themselves.</exception>
    public static IReadOnlyDictionary<ShearModel, double?> CompareModels(Conditions conditions, Forces? forces = null)
    {
        var geometry = CutGeometry.Checked(conditions);
        var circle = ForceCircle.Of(geometry, forces ?? new Forces());
        return Enum.GetValues<ShearModel>().ToDictionary(model => model, model => ModelAngle(model, geometry, circle));
    }

    /// <summary>
    /// As <see cref="Solve"/>, but a measurement is never refused: what cannot follow from it is left out.
    /// </summary>
    internal static CutResults Evaluate(CutGeometry cut, Forces forces) =>
        cut.Process switch
        {
            CuttingProcess.Milling => RotatingTool.Milling(cut, forces),
            CuttingProcess.Drilling => RotatingTool.Drilling(cut, forces),
            _ => EvaluateTurning(cut, forces),
        };

    private static CutResults EvaluateTurning(CutGeometry cut, Forces forces)
    {
        var fc = forces.Fc;
        var ft = forces.Thrust(cut.Approach);
        var circle = ForceCircle.Of(cut, forces);
        var shearAngle = cut.UsesModel ? ModelAngle(cut.Model, cut, circle) : cut.KnownShearAngle;

        var results = new CutResults
        {
            CuttingForceN = fc,
            ThrustForceN = ft,
            ResultantN = circle?.Resultant
                ?? Apply(Orthogonal.Resultant, Apply(Orthogonal.Resultant, fc, ft), forces.Fl ?? 0),
            FrictionForceN = circle?.F,
            RakeNormalForceN = circle?.N,
            Mu = circle?.Mu,
            FrictionAngleDeg = circle?.Mu is { } mu ? Orthogonal.FrictionAngle(mu) : null,
            ChipFlowAngleDeg = forces.Fl is null ? null : circle?.ChipFlowAngle,
            ChipRatio = cut.MeasuredChipRatio ?? Apply(Orthogonal.ChipRatio, shearAngle, cut.Rake),
        };
        results = WithProcess(results, cut);
        if (shearAngle is { } phi)
            results = WithShearPlane(results, cut, circle, phi, forces.Fl);
        return results with { Warnings = Plausibility.Warnings(cut, forces, results).Messages() };
    }

    private static double? ModelAngle(ShearModel model, CutGeometry cut, ForceCircle? circle) =>
        cut.Rake is { } rake ? model.Solve(rake, circle?.NormalFrictionAngle, cut.Given) : null;

    private static CutResults WithProcess(CutResults results, CutGeometry cut)
    {
        var given = cut.Given;
        var fc = results.CuttingForceN;
        var power = Apply(Orthogonal.Power, fc, cut.Speed);
        return results with
        {
            UncutMm = cut.Uncut,
            WidthMm = cut.Width,
            ChipMm = given.ChipMm ?? cut.Uncut / results.ChipRatio,
            ChipReduction = 1 / results.ChipRatio,
            SpeedMMin = cut.Speed,
            ChipSpeedMMin = cut.Speed * results.ChipRatio,
            Rpm = cut.Rpm,
            PowerW = power,
            GrossPowerW = power / given.Efficiency,
            TorqueNM = Apply(Turning.Torque, fc, given.DiameterMm),
            RemovalRateMm3S = Apply(Orthogonal.RemovalRate, cut.Uncut, cut.Width, cut.Speed),
            SpecificEnergyJMm3 = Apply(Orthogonal.SpecificEnergy, fc, cut.Uncut, cut.Width),
            CuttingTimeS = Apply(Turning.CuttingTime, given.LengthMm, cut.Feed, cut.Rpm),
            RoughnessRtUm = (cut.Feed, given.NoseRadiusMm) is ({ } feed, { } nose)
                ? Turning.Roughness(feed, nose)
                : null,
        };
    }

    private static CutResults WithShearPlane(
        CutResults results,
        CutGeometry cut,
        ForceCircle? circle,
        double phi,
        double? fl
    )
    {
        var area = Apply((t0, w) => Oblique.ShearArea(t0, w, phi, cut.Inclination), cut.Uncut, cut.Width);
        results = results with { ShearAngleDeg = phi, ShearAngleSource = cut.ShearAngleSource, ShearAreaMm2 = area };
        if (cut.Rake is not { } rake)
        {
            // The shear plane's forces do not need the rake angle, unless the edge is inclined.
            return
                cut.Inclination == 0 && fl is null && (results.CuttingForceN, results.ThrustForceN) is ({ } fc, { } ft)
                ? WithStresses(results, Orthogonal.ShearForce(fc, ft, phi), Orthogonal.ShearNormalForce(fc, ft, phi))
                : results;
        }

        // Speeds as fractions of V: across the edge as in an orthogonal cut, along it by the chip's flow angle.
        var flow = results.ChipFlowAngleDeg ?? cut.Inclination;
        var chipAcross = Orthogonal.ChipSpeed(Cos(cut.Inclination), phi, rake);
        var shearAcross = Orthogonal.ShearSpeed(Cos(cut.Inclination), phi, rake);
        var shearAlong = Sin(cut.Inclination) - chipAcross * Tan(flow);
        var chip = chipAcross / Cos(flow);
        var shear = Oblique.Combine(shearAcross, shearAlong);
        results = results with
        {
            ShearStrain = Orthogonal.ShearStrain(phi, rake) * shear / shearAcross,
            ChipSpeedMMin = chip * cut.Speed,
            ShearSpeedMMin = shear * cut.Speed,
            ShearStrainRatePerS = Apply(Orthogonal.ShearStrainRate, shear * cut.Speed, cut.Given.ShearZoneMm),
        };
        if (circle is not { } forces)
            return results;

        // The shares of Fc that shear and friction take: each force times its speed over V.
        var shearShare = Orthogonal.ShearForce(forces.Across, forces.Ft, phi) * shearAcross + forces.Along * shearAlong;
        var frictionShare = forces.F * chip;
        return WithStresses(results, forces.Fs(phi), forces.Fn(phi)) with
        {
            ShearPowerW = Apply(Orthogonal.Power, shearShare, cut.Speed),
            FrictionPowerW = Apply(Orthogonal.Power, frictionShare, cut.Speed),
            ShearEnergyJMm3 = Apply(Orthogonal.SpecificEnergy, shearShare, cut.Uncut, cut.Width),
            FrictionEnergyJMm3 = Apply(Orthogonal.SpecificEnergy, frictionShare, cut.Uncut, cut.Width),
        };
    }

    private static CutResults WithStresses(CutResults results, double fs, double fn) =>
        results with
        {
            ShearForceN = fs,
            ShearNormalForceN = fn,
            ShearStressMpa = fs / results.ShearAreaMm2,
            NormalStressMpa = fn / results.ShearAreaMm2,
        };

    private static double? Apply(Func<double, double, double> formula, double? a, double? b) =>
        (a, b) is ({ } x, { } y) ? Finite(formula(x, y)) : null;

    private static double? Apply(Func<double, double, double, double> formula, double? a, double? b, double? c) =>
        (a, b, c) is ({ } x, { } y, { } z) ? Finite(formula(x, y, z)) : null;

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
