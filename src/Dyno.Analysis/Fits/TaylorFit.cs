using MathNet.Numerics.LinearAlgebra;

namespace Dyno.Analysis.Fits;

/// <summary>
/// V Tⁿ dˣ fʸ = C. The life T is what scatters, so ln T is regressed on the rest: ln T = (ln C − ln V − x ln d − y ln
/// f) / n.
/// </summary>
internal static class TaylorFit
{
    private static readonly (string Key, string Symbol, string Name, Func<FitPoint, double?> Get)[] Extensions =
    [
        ("x", "d", "depth", point => point.Details.Conditions.DepthMm ?? point.Geometry.Width),
        ("y", "f", "feed", point => point.Geometry.Feed),
    ];

    public static Fit Of(IReadOnlyList<FitPoint> all)
    {
        var selection = new Selection(all, 2, point => point switch
            {
                { LifeMin: not > 0 } => $"no tool life",
                { Geometry.Speed: null } => $"no cutting speed",
                _ => null,
            });
        var points = selection.Points;
        if (!selection.Varies(point => point.Geometry.Speed))
        {
            throw new InputException(
                "one-speed",
                $"All tools ran at one speed, so their lives give no curve. Wear tools out at two speeds or more."
            );
        }

        var varied = Extensions.Where(each => selection.Varies(each.Get)).ToList();
        if (varied.Find(each => points.Exists(point => each.Get(point) is null)) is { Name: { } partial })
        {
            throw new InputException(
                "partly-given",
                $"The {partial} varies, but is missing for some points. Give it for all, or "
                    + $"choose points of one {partial}."
            );
        }

        double[][] logs =
        [
            .. varied
                .Select(each => each.Get)
                .Prepend(point => point.Geometry.Speed)
                .Select(get => points.Select(point => Math.Log(get(point)!.Value)).ToArray()),
        ];
        RequireIndependent(logs, string.Join(" and ", varied.Select(each => each.Name)));

        var fit = new Regression(points.ConvertAll(point => Math.Log(point.LifeMin!.Value)), logs);
        var n = -1 / fit[1];
        var constant = Math.Exp(-fit[0] / fit[1]);
        if (n is <= 0 or > 10 || !double.IsFinite(constant))
        {
            throw new InputException(
                "life-not-falling",
                $"The life does not fall as the speed rises, so Taylor's law does not hold here. Check the columns "
                    + $"and their units."
            );
        }

        if (n * fit.HalfWidth(0, 1) > 0.5)
        {
            selection.Warn(
                "scattered-lives",
                $"The lives scatter so much that the intervals are only rough. Wear out more tools, over a "
                    + $"wider range of speed."
            );
        }

        Coefficient Exponent(string key, string name) =>
            varied.FindIndex(each => each.Key == key) + 2 is >= 2 and var k
                ? new(
                    key,
                    key,
                    $"Exponent of the {name}",
                    "",
                    -n * fit[k],
                    fit.HalfWidth([
                        .. Enumerable
                            .Range(0, k + 1)
                            .Select(i =>
                                i == k ? -n
                                : i == 1 ? -n * n * fit[k]
                                : 0
                            ),
                    ])
                )
                : new(key, key, $"Exponent of the {name}", "", null, null);
        Coefficient[] coefficients =
        [
            new("n", "n", "Taylor's exponent", "", n, fit.HalfWidth(0, n * n)),
            new(
                "c_m_min",
                "C",
                "The speed for a life of one minute",
                "m/min",
                constant,
                constant * fit.HalfWidth(n, n * n * fit[0])
            ),
            .. Extensions.Select(each => Exponent(each.Key, each.Name)),
        ];

        // With the other factors folded into the speed, all points lie about one line.
        var speeds = points.Select(
            (point, i) =>
                (point, Math.Exp(logs.Select((log, k) => log[i] * fit[k + 1] / fit[1]).Sum()), point.LifeMin!.Value)
        );
        var factors = string.Concat(varied.Select(each => $" {each.Symbol}^{each.Key}"));
        var line = new Line(
            new($"Speed V{factors}", "m/min", Logarithmic: true),
            new("Tool life T", "min", Logarithmic: true),
            speeds
        );
        return selection.Finish(
            new Fit(
                FitKind.Taylor,
                $"V T^n{factors} = C",
                points.Count,
                coefficients,
                [line.Plot("life", line.Curve("Taylor"))]
            )
        );
    }

    private static void RequireIndependent(double[][] logs, string others)
    {
        var centred = Matrix<double>.Build.DenseOfColumns(
            logs.Select(log => Vector<double>.Build.DenseOfArray(log) - log.Average())
        );
        if (
            centred.RowCount <= centred.ColumnCount
            || centred.NormalizeColumns(2).Svd(computeVectors: false).S.Minimum() < 0.02
        )
        {
            throw new InputException(
                "confounded",
                $"The speed changes together with the {others}, so their effects cannot be separated. Add tools that "
                    + $"change one at a time."
            );
        }
    }
}
