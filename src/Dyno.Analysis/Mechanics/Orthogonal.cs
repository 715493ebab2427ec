using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Merchant's theory of orthogonal cutting, one formula a method. Forces are in N, lengths in mm, speeds in m/min,
/// angles in degrees and stresses in MPa. The methods do not check their arguments; <see cref="CutMechanics"/> does.
/// </summary>
public static class Orthogonal
{
    /// <summary>tan φ = r cos α / (1 − r sin α).</summary>
    public static double ShearAngle(double chipRatio, double rake) =>
        Atan2(chipRatio * Cos(rake), 1 - chipRatio * Sin(rake));

    /// <summary>r = t0/tc = sin φ / cos(φ − α).</summary>
    public static double ChipRatio(double shearAngle, double rake) => Sin(shearAngle) / Cos(shearAngle - rake);

    /// <summary>γ = cot φ + tan(φ − α).</summary>
    public static double ShearStrain(double shearAngle, double rake) => Cot(shearAngle) + Tan(shearAngle - rake);

    /// <summary>Vs / Δy in 1/s, for a shear zone of thickness Δy.</summary>
    public static double ShearStrainRate(double shearSpeed, double zoneThickness) =>
        MmPerSecond(shearSpeed) / zoneThickness;

    /// <summary>R = √(Fc² + Ft²).</summary>
    public static double Resultant(double fc, double ft) => Math.Sqrt(fc * fc + ft * ft);

    /// <summary>F = Fc sin α + Ft cos α, along the rake face.</summary>
    public static double FrictionForce(double fc, double ft, double rake) => fc * Sin(rake) + ft * Cos(rake);

    /// <summary>N = Fc cos α − Ft sin α, normal to the rake face.</summary>
    public static double RakeNormalForce(double fc, double ft, double rake) => fc * Cos(rake) - ft * Sin(rake);

    /// <summary>β = atan μ, with μ = F/N.</summary>
    public static double FrictionAngle(double mu) => Atan(mu);

    /// <summary>Fs = Fc cos φ − Ft sin φ, along the shear plane.</summary>
    public static double ShearForce(double fc, double ft, double shearAngle) =>
        fc * Cos(shearAngle) - ft * Sin(shearAngle);

    /// <summary>Fn = Fc sin φ + Ft cos φ, normal to the shear plane.</summary>
    public static double ShearNormalForce(double fc, double ft, double shearAngle) =>
        fc * Sin(shearAngle) + ft * Cos(shearAngle);

    /// <summary>As = t0 w / sin φ, in mm².</summary>
    public static double ShearArea(double uncut, double width, double shearAngle) => uncut * width / Sin(shearAngle);

    /// <summary>Vs = V cos α / cos(φ − α).</summary>
    public static double ShearSpeed(double speed, double shearAngle, double rake) =>
        speed * Cos(rake) / Cos(shearAngle - rake);

    /// <summary>Vf = V r.</summary>
    public static double ChipSpeed(double speed, double shearAngle, double rake) => speed * ChipRatio(shearAngle, rake);

    /// <summary>Force times speed, in W: P = Fc V, Ps = Fs Vs and Pf = F Vf.</summary>
    public static double Power(double force, double speed) => force * (speed / 60);

    /// <summary>Q = t0 w V, in mm³/s.</summary>
    public static double RemovalRate(double uncut, double width, double speed) => uncut * width * MmPerSecond(speed);

    /// <summary>u = Fc / (t0 w), in J/mm³.</summary>
    public static double SpecificEnergy(double fc, double uncut, double width) => fc / (uncut * width) / 1000;

    /// <summary>Fc = τ As cos(β − α) / cos(φ + β − α) and Ft = Fc tan(β − α).</summary>
    public static (double Fc, double Ft) Forces(
        double shearStress,
        double shearArea,
        double shearAngle,
        double frictionAngle,
        double rake
    )
    {
        var resultant = shearStress * shearArea / Cos(shearAngle + frictionAngle - rake);
        return (resultant * Cos(frictionAngle - rake), resultant * Sin(frictionAngle - rake));
    }

    private static double MmPerSecond(double speed) => speed * 1000 / 60;
}
