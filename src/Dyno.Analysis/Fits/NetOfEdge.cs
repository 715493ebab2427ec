using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using MathNet.Numerics.Distributions;

namespace Dyno.Analysis.Fits;

/// <summary>
/// The mean μ and shear stress of a series, as measured and with the edge forces taken off. The edge forces come from
/// the same points, so the intervals are by the jackknife, which repeats the whole calculation without each group of
/// points.
/// </summary>
internal static class NetOfEdge
{
    private const int MostGroups = 20;

    public static IEnumerable<Coefficient> Coefficients(Selection selection)
    {
        var points = selection.Points.FindAll(point => point.Ft is not null && point.Geometry.Rake is not null);
        var whole = Means(points);
        var groups = Math.Min(MostGroups, points.Count);
        var parts = Enumerable
            .Range(0, groups)
            .Select(group => Means([.. points.Where((_, i) => i % groups != group)]))
            .ToList();
        double? HalfWidth(int k)
        {
            if (groups < 4 || whole[k] is null || parts.Exists(part => part[k] is null))
                return null;
            var mean = parts.Average(part => part[k]!.Value);
            return StudentT.InvCDF(0, 1, groups - 2, 0.975)
                * Math.Sqrt((groups - 1.0) / groups * parts.Sum(part => Math.Pow(part[k]!.Value - mean, 2)));
        }

        if (whole[0] is null && selection.Points.Exists(point => point.Ft is not null))
        {
            selection.Warn(
                "missing-input",
                $"Give {Say.Setting("rake")} for μ and the shear stress, gross and net of the edge forces."
            );
        }

        if (whole[2] is not null && points.Exists(point => point.Geometry.UsesModel))
        {
            selection.Warn(
                "modelled-shear-angle",
                $"Where no chip is given, the shear stress is based on a model's shear angle."
            );
        }

        return
        [
            new("mu", "μ", "Mean friction coefficient", "", whole[0], HalfWidth(0)),
            new("mu_net", "μ net", "The same, net of edge forces", "", whole[1], HalfWidth(1)),
            new("shear_stress_mpa", "τ", "Mean shear stress", "MPa", whole[2], HalfWidth(2)),
            new("shear_stress_net_mpa", "τ net", "The same, net of edge forces", "MPa", whole[3], HalfWidth(3)),
        ];
    }

    /// <summary>μ, net μ, τ and net τ.</summary>
    private static double?[] Means(List<FitPoint> points)
    {
        double[] uncut = [.. points.Select(point => point.Geometry.Uncut!.Value)];
        if (uncut.Distinct().Count() < 2)
            return new double?[4];
        double Edge(Func<FitPoint, double?> force) =>
            MathNet
                .Numerics.Fit.Line(uncut, [.. points.Select(point => (force(point) / point.Geometry.Width)!.Value)])
                .A;
        var cutting = Edge(point => point.Fc);
        var thrust = Edge(point => point.Ft);
        var gross = points.ConvertAll(point => CutMechanics.Evaluate(point.Geometry, new Forces(point.Fc, point.Ft)));
        var net = points.ConvertAll(point =>
            CutMechanics.Evaluate(
                point.Geometry,
                new Forces(point.Fc - cutting * point.Geometry.Width, point.Ft - thrust * point.Geometry.Width)
            )
        );

        // Little is left of a thin cut once the edge force is off, so the net values are weighted by thickness.
        var stressed = net.FindAll(results => results.ShearStressMpa is not null);
        var normal = net.Sum(results => results.RakeNormalForceN / results.WidthMm);
        return
        [
            gross.Average(results => results.Mu),
            normal > 0 ? net.Sum(results => results.FrictionForceN / results.WidthMm) / normal : null,
            gross.Average(results => results.ShearStressMpa),
            stressed.Count > 0
                ? stressed.Sum(results => results.ShearStressMpa * results.UncutMm)
                    / stressed.Sum(results => results.UncutMm)
                : null,
        ];
    }
}
