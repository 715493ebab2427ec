using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// Oblique cutting, with the edge inclined by i. In the plane normal to the edge it is an orthogonal cut with the force
/// A in place of Fc; the force B along the edge adds to F and Fs in quadrature. Forces are in N and angles in degrees.
/// </summary>
public static class Oblique
{
    /// <summary>A = Fc cos i + Fl sin i.</summary>
    public static double ForceAcrossEdge(double fc, double fl, double inclination) =>
        fc * Cos(inclination) + fl * Sin(inclination);

    /// <summary>B = Fc sin i − Fl cos i.</summary>
    public static double ForceAlongEdge(double fc, double fl, double inclination) =>
        fc * Sin(inclination) - fl * Cos(inclination);

    /// <summary>Fc = A cos i + B sin i.</summary>
    public static double CuttingForce(double acrossEdge, double alongEdge, double inclination) =>
        acrossEdge * Cos(inclination) + alongEdge * Sin(inclination);

    /// <summary>η = atan(B / (A sin α + Ft cos α)), the chip's direction on the rake face.</summary>
    public static double ChipFlowAngle(double acrossEdge, double alongEdge, double ft, double rake) =>
        alongEdge == 0 ? 0 : Atan(alongEdge / Orthogonal.FrictionForce(acrossEdge, ft, rake));

    /// <summary>The lateral force Fl at which Stabler's rule, η = i, holds.</summary>
    public static double StablerLateralForce(double fc, double ft, double rake, double inclination) =>
        (fc * Sin(inclination) * (1 - Sin(rake)) - ft * Tan(inclination) * Cos(rake))
        / (Cos(inclination) + Tan(inclination) * Sin(inclination) * Sin(rake));

    /// <summary>As = t0 w / (cos i sin φ), in mm².</summary>
    public static double ShearArea(double uncut, double width, double shearAngle, double inclination) =>
        Orthogonal.ShearArea(uncut, width, shearAngle) / Cos(inclination);

    /// <summary>
    /// Adds the component along the edge in quadrature, keeping the sign of the one in the normal plane.
    /// </summary>
    internal static double Combine(double inNormalPlane, double alongEdge) =>
        alongEdge == 0 ? inNormalPlane : Math.CopySign(Orthogonal.Resultant(inNormalPlane, alongEdge), inNormalPlane);
}
