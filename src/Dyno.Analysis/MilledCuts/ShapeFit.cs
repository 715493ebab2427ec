using System.Numerics;

namespace Dyno.Analysis.MilledCuts;

/// <summary>
/// The edge-force model fitted to the mean and the first harmonics of tooth passing. Runout hardly changes those, and
/// the dynamometer rings above them. The cutter's angle and the lag of its helix are found by trying them.
/// </summary>
/// <param name="Phase">The angle θ, at half the depth, of a tooth at the excerpt's first sample.</param>
/// <param name="Lag">The angle by which the top of an edge trails its tip.</param>
/// <param name="Misfit">The RMS of what the model leaves, as a share of the force's.</param>
/// <param name="TangentialN">The mean tangential force.</param>
internal sealed record ShapeFit(double Phase, double Lag, double Misfit, double TangentialN)
{
    private const int Phases = 360;
    private const int Lags = 24;

    /// <summary>No dynamometer gives the shape more truly than this.</summary>
    private const double LeastMisfit = 0.005;

    /// <summary>How far from <see cref="TangentialN"/> those fits lie that are nearly as good.</summary>
    public double SpreadN { get; init; }

    /// <param name="arc">Where the teeth cut.</param>
    /// <param name="mean">The mean of Ff + i Ffn.</param>
    /// <param name="harmonics">Its Fourier coefficients, by their order.</param>
    /// <param name="mostLag">The largest lag to try.</param>
    public static ShapeFit Of(CuttingArc arc, Complex mean, IReadOnlyDictionary<int, Complex> harmonics, double mostLag)
    {
        // The mean is met exactly, which fixes C for any E and leaves each harmonic a line in E.
        var chip = arc.OfChip(0);
        var edge = arc.OfEdge(0);
        Term[] terms =
        [
            .. harmonics.Select(each => new Term(
                each.Key,
                each.Value,
                mean * arc.OfChip(each.Key) / chip,
                arc.OfEdge(each.Key) - edge * arc.OfChip(each.Key) / chip
            )),
        ];
        var allEdge = arc.Resolve(mean, 1, 1);
        var mostEdge = new Complex(Math.Abs(allEdge.Tangential), Math.Abs(allEdge.Radial)) / arc.Sweep;
        var power = Power(mean) + harmonics.Values.Sum(Power);
        var pitch = Math.Tau / harmonics.Keys.Min(Math.Abs);
        var fits = new List<ShapeFit>();
        for (var step = 0; step < Phases; step++)
        {
            var phase = pitch * step / Phases;
            var turned = Array.ConvertAll(terms, term => term.TurnedBack(phase));
            for (var lagStep = 0; lagStep <= Lags; lagStep++)
            {
                var lag = mostLag * lagStep / Lags;
                var (e, left) = Solve(turned, lag, mostEdge);
                var tangentialN = ((mean - e * edge) / chip).Real * arc.Chip + e.Real * arc.Sweep;
                fits.Add(new ShapeFit(phase, lag, Math.Sqrt(left / power), tangentialN));
            }
        }

        var best = fits.MinBy(fit => fit.Misfit)!;
        var rivals = fits.Where(fit => fit.Misfit <= double.Hypot(1.5 * best.Misfit, LeastMisfit));
        return best with { SpreadN = rivals.Max(fit => Math.Abs(fit.TangentialN - best.TangentialN)) };
    }

    private static double Power(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    /// <summary>The best edge force that is neither negative nor more than the whole, and the power left.</summary>
    private static (Complex Edge, double Left) Solve(Term[] terms, double lag, Complex mostEdge)
    {
        var moment = Complex.Zero;
        var weight = 1e-30;
        var left = 0.0;
        foreach (var term in terms)
        {
            // A helix averages the force over its lag.
            var half = term.Order * lag / 2;
            var gain = half == 0 ? 1 : Math.Sin(half) / half;
            var rest = term.Measured - gain * term.WithoutEdge;
            moment += rest * Complex.Conjugate(gain * term.PerEdge);
            weight += Power(gain * term.PerEdge);
            left += Power(rest);
        }

        var free = moment / weight;
        var edge = new Complex(
            Math.Clamp(free.Real, 0, mostEdge.Real),
            Math.Clamp(free.Imaginary, 0, mostEdge.Imaginary)
        );
        return (edge, Math.Max(0, left + weight * (Power(edge - free) - Power(free))));
    }

    private readonly record struct Term(int Order, Complex Measured, Complex WithoutEdge, Complex PerEdge)
    {
        public Term TurnedBack(double phase) =>
            this with
            {
                Measured = Measured * Complex.FromPolarCoordinates(1, -Order * phase),
            };
    }
}
