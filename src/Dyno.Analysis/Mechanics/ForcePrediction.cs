using Dyno.Analysis.Problems;
using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// The inverse of the force circle: the forces that a shear strength and a friction coefficient call for.
/// </summary>
internal static class ForcePrediction
{
    /// <summary>
    /// An inclined edge is taken to follow Stabler's rule, as it is where no lateral force is measured.
    /// </summary>
    public static Forces For(CutGeometry cut, double shearStrength, double mu)
    {
        ValueRange.Positive.Require(shearStrength, Say.Setting("shear-strength"));
        ValueRange.NotNegative.Require(mu, Say.Setting("mu"));
        var rake = cut.Rake ?? throw Needs(Say.Setting("rake"));
        var uncut = cut.Uncut ?? throw Needs($"{Say.Setting("uncut")} (or {Say.Setting("feed")})");
        var width = cut.Width ?? throw Needs($"{Say.Setting("width")} (or {Say.Setting("depth")})");

        // The friction angle in the plane normal to the edge.
        var beta = Orthogonal.FrictionAngle(mu * Cos(cut.Inclination));
        var phi = cut.UsesModel
            ? cut.Model.Solve(rake, beta, cut.Given) ?? throw new InputException(Plausibility.NoSolution(cut, beta))
            : cut.KnownShearAngle ?? throw Needs($"{Say.Setting("diameter")}, with {Say.Setting("chip-length")},");
        if (Cos(phi + beta - rake) < 1e-9)
        {
            throw new InputException(
                "no-shear",
                $"φ + β − α is {phi + beta - rake:G4}°, and from 90° on no force can shear the work. Check "
                    + $"{Say.Setting("mu")}, {Say.Setting("rake")} and {cut.ShearAngleSetting}."
            );
        }

        var area = Oblique.ShearArea(uncut, width, phi, cut.Inclination);
        var (across, ft) = Orthogonal.Forces(shearStrength, area, phi, beta, rake);
        var along = Orthogonal.FrictionForce(across, ft, rake) * Tan(cut.Inclination);

        // The force along the edge does part of the shearing, so all are scaled until Fs = τ As again.
        var scale = shearStrength * area / Oblique.Combine(shearStrength * area, along);
        return new Forces(scale * Oblique.CuttingForce(across, along, cut.Inclination), scale * ft);
    }

    private static InputException Needs(Wording settings) =>
        new("missing-input", $"Give {settings} to predict the forces.");
}
