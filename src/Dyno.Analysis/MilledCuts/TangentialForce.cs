using System.Numerics;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.MilledCuts;

/// <summary>
/// The mean tangential force of all teeth. The mean forces fix it but for the share that the edge has in it, so they
/// bound it. The shape of a revolution tells that share.
/// </summary>
/// <param name="MeanN">Null when it is not known well enough.</param>
/// <param name="Doubt">The share by which the method may be wrong.</param>
/// <param name="Absent">Why it is not known.</param>
internal sealed record TangentialForce(double? MeanN, double Doubt, string? Absent)
{
    /// <summary>A fit that leaves more of the force unexplained is not believed.</summary>
    public const double MostMisfit = 0.1;

    private const double MostDoubt = 0.05;
    private const double LeastDoubt = 0.01;

    private const double UsualShare = 0.3;

    /// <summary>The results that are in proportion to it.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    ["tangential_force_n", "torque_n_m", "power_w", "gross_power_w", "specific_energy_j_mm3"];

    private Func<Complex, double>? Scaled { get; init; }

    public static TangentialForce Unknown(string reason) => new(null, 0, reason);

    /// <summary>A narrow cut bounds it closely whatever the shape, so only signs that no cut has refuse it.</summary>
    public static bool IsPlausible(CuttingArc arc, Complex mean) =>
        arc.Resolve(mean, UsualShare, UsualShare) is var (tangential, radial)
        && tangential > 0
        && radial > -0.15 * tangential
        && radial < 1.5 * tangential;

    public static TangentialForce Of(CuttingArc arc, Complex mean, ShapeFit? shape)
    {
        if (!IsPlausible(arc, mean))
        {
            return Unknown(
                "The direction of the mean forces does not match this engagement. Check the direction of milling, and "
                    + "the axes and signs of Ff and Ffn."
            );
        }

        double[] shares = [0, 1];
        var bounds = shares.SelectMany(t => shares.Select(r => arc.Resolve(mean, t, r).Tangential)).ToList();
        var meanN = (bounds.Min() + bounds.Max()) / 2;
        var doubt = double.Hypot(bounds.Max() / meanN - 1, LeastDoubt);
        if (shape is { Misfit: <= MostMisfit, TangentialN: > 0 })
        {
            var ofShape = double.Hypot(shape.SpreadN / shape.TangentialN, LeastDoubt + shape.Misfit / 4);
            if (ofShape < doubt)
            {
                meanN = shape.TangentialN;
                doubt = ofShape;
            }
        }

        if (doubt is not (>= 0 and <= MostDoubt))
        {
            var cause =
                shape is null ? "the teeth are not resolved well enough to narrow that"
                : shape.Misfit > MostMisfit
                    ? "the revolution does not follow the edge-force model closely enough to narrow that, as when "
                        + "the dynamometer rings or the teeth are unequal"
                : "the shape of the revolution does not narrow that enough";
            return Unknown(
                Invariant($"The mean forces put the tangential force between {bounds.Min():G4} and {bounds.Max():G4} ")
                    + $"N, and {cause}. A fit over several feeds gives the torque."
            );
        }

        var scale = meanN / arc.Resolve(mean, UsualShare, UsualShare).Tangential;
        return new TangentialForce(meanN, doubt, null)
        {
            Scaled = other => scale * arc.Resolve(other, UsualShare, UsualShare).Tangential,
        };
    }

    /// <summary>For slightly different means of Ff and Ffn, so that their errors carry over.</summary>
    public double? At(ForceVector mean) => Scaled?.Invoke(new Complex(mean.X, mean.Y));
}
