using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Dyno.Analysis.Fits;

/// <summary>Ordinary least squares of y on a constant and some variables, with 95 % intervals.</summary>
internal sealed class Regression
{
    private readonly Matrix<double> design;
    private readonly Matrix<double> unscaledCovariance;
    private readonly Vector<double> coefficients;
    private readonly int freedom;

    /// <summary>
    /// Student's t times the residuals' deviation. Null when the fit has to pass through every point.
    /// </summary>
    private readonly double? spread;

    public Regression(IReadOnlyList<double> y, params IReadOnlyList<double>[] variables)
    {
        design = Matrix<double>.Build.Dense(y.Count, variables.Length + 1, (i, k) => k == 0 ? 1 : variables[k - 1][i]);
        var observed = Vector<double>.Build.DenseOfEnumerable(y);
        var factors = design.QR();
        coefficients = factors.Solve(observed);
        var root = factors.R.Inverse();
        unscaledCovariance = root.TransposeAndMultiply(root);
        Residuals = [.. observed - design * coefficients];
        freedom = y.Count - design.ColumnCount;
        var unexplained = Residuals.Sum(residual => residual * residual);
        var mean = y.Average();
        var total = y.Sum(value => (value - mean) * (value - mean));
        spread = freedom > 0 ? StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(unexplained / freedom) : null;
        RSquared = total > 0 ? 1 - unexplained / total : null;
    }

    public IReadOnlyList<double> Residuals { get; }

    public double? RSquared { get; }

    /// <summary>0 is the constant.</summary>
    public double this[int k] => coefficients[k];

    /// <summary>A mean, and the half-width of its interval.</summary>
    public static (double Mean, double? HalfWidth) Mean(IReadOnlyList<double> values)
    {
        var fit = new Regression(values);
        return (fit[0], fit.HalfWidth(1));
    }

    /// <summary>
    /// Of a weighted sum of the coefficients; with a function's gradient as the weights, of that function.
    /// </summary>
    public double? HalfWidth(params double[] weights) => spread * Math.Sqrt(Leverage(weights));

    public double At(double x) => this[0] + this[1] * x;

    /// <summary>Where one new observation will fall, as against where the line lies.</summary>
    public double? PredictionHalfWidth(double x) => spread * Math.Sqrt(1 + Leverage([1, x]));

    /// <summary>
    /// For each point, whether the others predict it badly: Bonferroni's test at 5 % on the studentised residual.
    /// </summary>
    public bool[] Outliers()
    {
        var unexplained = Residuals.Sum(residual => residual * residual);
        if (freedom < 3 || RSquared is null or > 1 - 1e-14)
            return new bool[Residuals.Count];
        var limit = StudentT.InvCDF(0, 1, freedom - 1, 1 - 0.025 / Residuals.Count);
        return
        [
            .. Residuals.Select(
                (residual, i) =>
                    1 - Leverage([.. design.Row(i)]) is > 1e-9 and var free
                    && residual * residual / free
                        > limit * limit * (unexplained - residual * residual / free) / (freedom - 1)
            ),
        ];
    }

    private double Leverage(double[] weights)
    {
        var vector = Vector<double>.Build.Dense(design.ColumnCount, k => k < weights.Length ? weights[k] : 0);
        return Math.Max(0, vector * unscaledCovariance * vector);
    }
}
