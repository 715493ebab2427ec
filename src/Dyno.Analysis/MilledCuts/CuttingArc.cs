using System.Numerics;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.MilledCuts;

/// <summary>
/// The angles θ, in radians, between which a tooth cuts. With the forces in the plane as one complex number, the
/// edge-force model is Ff + i Ffn = −(C sin θ + E) exp(−iθ), where the real parts of C and E are tangential and the
/// imaginary parts radial.
/// </summary>
internal sealed record CuttingArc(double Entry, double Exit)
{
    public double Sweep => Exit - Entry;

    /// <summary>The integral of sin θ.</summary>
    public double Chip => Math.Cos(Entry) - Math.Cos(Exit);

    /// <summary>The feed and the depth only scale the forces, so they need not be known.</summary>
    public static CuttingArc? Of(Conditions given) =>
        MillingModel.Of(given with { Teeth = 1, ToothFeedMm = 1, DepthMm = 1 }) is { } model
            ? new CuttingArc(model.Entry, model.Exit)
            : null;

    /// <summary>What C adds to a harmonic of the spindle.</summary>
    public Complex OfChip(int order) => (OfEdge(order - 1) - OfEdge(order + 1)) / new Complex(0, 2);

    /// <summary>What E adds: the integral of −exp(−i (order + 1) θ).</summary>
    public Complex OfEdge(int order)
    {
        var turns = order + 1;
        var size = turns == 0 ? Sweep : 2 * Math.Sin(turns * Sweep / 2) / turns;
        return -size * Complex.FromPolarCoordinates(1, -turns * (Entry + Exit) / 2);
    }

    /// <summary>
    /// The mean tangential and radial force behind a mean Ff + i Ffn, given the edge's share of each.
    /// </summary>
    public (double Tangential, double Radial) Resolve(Complex mean, double tangentialShare, double radialShare)
    {
        Complex PerNewton(double share) => (1 - share) * OfChip(0) / Chip + share * OfEdge(0) / Sweep;
        static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

        var tangential = PerNewton(tangentialShare);
        var radial = Complex.ImaginaryOne * PerNewton(radialShare);
        var determinant = Cross(tangential, radial);
        return (Cross(mean, radial) / determinant, Cross(tangential, mean) / determinant);
    }
}
