using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Mechanics;

/// <summary>Tells impossible input from input that is odd but real.</summary>
internal static class Plausibility
{
    /// <summary>A chip fifty times its layer is one in micrometres.</summary>
    public const double LeastChipRatio = 0.02;

    /// <summary>No lathe makes a thicker chip, so this holds when the uncut layer is unknown.</summary>
    private const double ThickestChipMm = 20;

    public static void CheckForces(Forces forces)
    {
        if (forces.Fc is { } fc)
            ValueRange.Positive.Require(fc, Say.Setting("fc"));
        (double?, Wording)[] signed =
        [
            (forces.Ft, Say.Setting("ft")),
            (forces.Ff, Say.Setting("ff")),
            (forces.Fp, Say.Setting("fp")),
            (forces.Fl, Say.Setting("fl")),
        ];
        foreach (var (value, setting) in signed)
            ValueRange.Any.Require(value ?? 0, setting);
        if (forces.Ft is not null && (forces.Ff ?? forces.Fp) is not null)
        {
            throw new InputException(
                "thrust-twice",
                $"{Say.Setting("ft")} and {Say.Setting(forces.Ff is null ? "fp" : "ff")} each set the thrust force. "
                    + $"Leave one out."
            );
        }
    }

    /// <summary>Why the results cannot describe a cut, or null when they can.</summary>
    public static Problem? Impossibility(CutGeometry cut, CutResults results)
    {
        if (results is { RakeNormalForceN: { } normal, Mu: null })
        {
            return new Problem(
                "no-normal-force",
                $"{Say.Setting("fc")}, {Say.Setting("ft")} and {Say.Setting("rake")} give N = "
                    + $"{Math.Round(normal, 6) + 0.0:G4} N, so the chip would not press on the rake face. Check "
                    + $"their signs, and that the forces are not swapped."
            );
        }

        if (cut.UsesModel && results is { FrictionAngleDeg: { } beta, ShearAngleDeg: null })
            return NoSolution(cut, beta);

        return Math.Abs(results.ChipFlowAngleDeg ?? 0) > 89.9
            ? new Problem(
                "impossible-chip-flow",
                $"{Say.Setting("fl")} would make the chip flow along the edge. Check its value."
            )
            : null;
    }

    public static Problem NoSolution(CutGeometry cut, double frictionAngle) =>
        new Problem(
            "no-model-solution",
            $"{Say.Setting("shear-model")} {Say.Value("model", cut.Model.Name())} has no solution at β − α = "
                + $"{frictionAngle - cut.Rake:G4}°. Choose another model, or give {Say.Setting("chip")}."
        );

    /// <summary>Questions a chip that can hardly be.</summary>
    public static IEnumerable<Problem> ChipWarnings(CutGeometry cut)
    {
        if (cut.MeasuredChipRatio > 1)
        {
            yield return new Problem(
                "thin-chip",
                $"The chip is thinner than the uncut layer (r = {cut.MeasuredChipRatio:G3}). Titanium does this; "
                    + $"otherwise check the chip's value and unit."
            );
        }

        if (cut.MeasuredChipRatio < LeastChipRatio)
        {
            yield return new Problem(
                "thick-chip",
                $"The chip is over 50 times the uncut layer. The default unit is mm; write micrometres as 480um."
            );
        }
        else if (cut.MeasuredChipRatio is null && cut.Given.ChipMm > ThickestChipMm)
        {
            yield return new Problem(
                "thick-chip",
                $"The chip is {cut.Given.ChipMm:G4} mm thick. The default unit is mm; write micrometres as 480um."
            );
        }
    }

    public static IEnumerable<Problem> Warnings(CutGeometry cut, Forces forces, CutResults results)
    {
        foreach (var warning in ChipWarnings(cut))
            yield return warning;

        if (results.Mu < -1e-9)
        {
            yield return new Problem(
                "negative-friction",
                $"The friction force is negative, as if it pulled the chip along. Check the sign of the thrust "
                    + $"force."
            );
        }
        else if (results.ThrustForceN < 0)
        {
            yield return new Problem(
                "negative-thrust",
                $"The thrust force is negative: the tool is drawn into the work. That is real when α exceeds β."
            );
        }

        if (results.Mu > 2)
        {
            yield return new Problem(
                "high-friction",
                $"μ = {results.Mu:G3} is above the usual 0.5 to 2. In a thin cut, ploughing by the edge increases "
                    + $"it."
            );
        }
        if (results.ShearForceN <= 0 && results.Mu is not null)
        {
            yield return new Problem(
                "no-shear-force",
                $"The shear force is not positive, so this shear angle does not fit these forces."
            );
        }

        if (cut.Given.FeedMm > cut.Given.DepthMm / 3)
        {
            yield return new Problem(
                "roughly-orthogonal",
                $"The feed is more than a third of the depth, so the cut is only roughly orthogonal."
            );
        }

        if (cut.Feed > 2 * cut.Given.NoseRadiusMm)
        {
            yield return new Problem(
                "feed-wider-than-nose",
                $"The feed is wider than the tool's nose, so the ideal roughness does not apply."
            );
        }

        if (cut.Inclination != 0 && forces.Fl is null && results.FrictionForceN is not null)
        {
            yield return new Problem(
                "stabler-assumed",
                $"No lateral force is measured, so the results assume Stabler's rule: chip flow angle = "
                    + $"inclination."
            );
        }

        if (forces is { Ft: null, Ff: null, Fp: not null } && results.ThrustForceN is null)
        {
            yield return new Problem(
                "passive-force-only",
                $"At κ = 90° the passive force alone does not give the thrust force. Give "
                    + $"{Say.Setting("approach")} or the feed force."
            );
        }
    }
}
