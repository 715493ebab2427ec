namespace Dyno.Analysis.Mechanics;

/// <summary>Tells impossible input from input that is odd but real.</summary>
internal static class Plausibility
{
    /// <summary>A chip fifty times its layer is one in micrometres.</summary>
    public const double LeastChipRatio = 0.02;

    public static void CheckForces(Forces forces)
    {
        if (forces.Fc is { } fc)
            ValueRange.Positive.Require(fc, "--fc");
        (double?, string)[] signed =
        [
            (forces.Ft, "--ft"),
            (forces.Ff, "--ff"),
            (forces.Fp, "--fp"),
            (forces.Fl, "--fl"),
        ];
        foreach (var (value, option) in signed)
            ValueRange.Any.Require(value ?? 0, option);
        if (forces.Ft is not null && (forces.Ff ?? forces.Fp) is not null)
        {
            throw new InputException(
                $"--ft and {(forces.Ff is null ? "--fp" : "--ff")} each fix the thrust force. Leave one out."
            );
        }
    }

    /// <summary>Why the results cannot describe a cut, or null when they can.</summary>
    public static string? Impossibility(CutGeometry cut, CutResults results)
    {
        if (results is { RakeNormalForceN: { } normal, Mu: null })
        {
            return Invariant($"--fc, --ft and --rake give N = {Math.Round(normal, 6) + 0.0:G4} N, ")
                + "so the chip would not press on the rake face. Check their signs, and that the forces are not swapped.";
        }

        if (cut.UsesModel && results is { FrictionAngleDeg: { } beta, ShearAngleDeg: null })
            return NoSolution(cut, beta);

        return Math.Abs(results.ChipFlowAngleDeg ?? 0) > 89.9
            ? "--fl would make the chip flow along the edge. Check its value."
            : null;
    }

    public static string NoSolution(CutGeometry cut, double frictionAngle) =>
        Invariant($"--shear-model {cut.Model.Name()} has no solution at β − α = {frictionAngle - cut.Rake:G4}°. ")
        + "Choose another model, or give --chip.";

    public static IEnumerable<string> Warnings(CutGeometry cut, Forces forces, CutResults results)
    {
        if (cut.MeasuredChipRatio > 1)
        {
            yield return Invariant($"The chip is thinner than the uncut layer (r = {cut.MeasuredChipRatio:G3}). ")
                + "Titanium does this; otherwise check the chip's value and unit.";
        }

        if (cut.MeasuredChipRatio < LeastChipRatio)
            yield return "The chip is over 50 times the uncut layer. A bare number is in mm; write micrometres as 480um.";
        if (results.Mu < -1e-9)
            yield return "The friction force is negative, as if it pulled the chip along. Check the sign of the thrust force.";
        else if (results.ThrustForceN < 0)
            yield return "The thrust force is negative: the tool is drawn into the work. That is real when α exceeds β.";
        if (results.Mu > 2)
        {
            yield return Invariant(
                $"μ = {results.Mu:G3} is above the usual 0.5 to 2. In a thin cut, ploughing by the edge inflates it."
            );
        }
        if (results.ShearForceN <= 0 && results.Mu is not null)
            yield return "The shear force is not positive, so this shear angle does not fit these forces.";
        if (cut.Given.FeedMm > cut.Given.DepthMm / 3)
            yield return "The feed is more than a third of the depth, so the cut is only roughly orthogonal.";
        if (cut.Feed > 2 * cut.Given.NoseRadiusMm)
            yield return "The feed is wider than the tool's nose, so the ideal roughness does not apply.";
        if (cut.Inclination != 0 && forces.Fl is null && results.FrictionForceN is not null)
            yield return "No lateral force is measured, so the results assume Stabler's rule: chip flow angle = inclination.";
        if (forces is { Ft: null, Ff: null, Fp: not null } && results.ThrustForceN is null)
            yield return "At κ = 90° the passive force alone does not give the thrust force. Give --approach or the feed force.";
    }
}
