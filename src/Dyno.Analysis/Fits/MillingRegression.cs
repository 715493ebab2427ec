using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Dyno.Analysis.Fits;

/// <summary>
/// Least squares of the mean forces on one or two axes that share their coefficients. Each axis has a scatter of its
/// own, so an interval adds their shares and takes its degrees of freedom from Welch and Satterthwaite.
/// </summary>
internal sealed class MillingRegression
{
    private readonly Vector<double> coefficients;
    private readonly Matrix<double> inverse;
    private readonly AxisFit[] axes;

    private MillingRegression(Matrix<double>[] designs, Vector<double>[] observed, Matrix<double> inverse)
    {
        this.inverse = inverse;
        coefficients =
            inverse * designs.Zip(observed, (x, y) => x.TransposeThisAndMultiply(y)).Aggregate((a, b) => a + b);
        axes = [.. designs.Zip(observed, FitAxis)];
    }

    /// <summary>The sum of the squared residuals.</summary>
    public double Unexplained => axes.Sum(axis => axis.Unexplained);

    public double this[int k] => coefficients[k];

    /// <summary>Null where the cuts cannot tell the coefficients apart.</summary>
    /// <param name="axes">
    /// For each axis and cut, the force that one unit of each coefficient gives, and the force.
    /// </param>
    public static MillingRegression? Of(params IReadOnlyList<(double[] Row, double Force)>[] axes)
    {
        var designs = Array.ConvertAll(axes, axis =>
            Matrix<double>.Build.DenseOfRowArrays(axis.Select(cut => cut.Row))
        );
        var observed = Array.ConvertAll(axes, axis =>
            Vector<double>.Build.DenseOfEnumerable(axis.Select(cut => cut.Force))
        );
        var normal = designs.Select(x => x.TransposeThisAndMultiply(x)).Aggregate((a, b) => a + b);
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(normal.Diagonal().Map(sum => 1 / Math.Sqrt(sum)));
        var scaled = scale * normal * scale;
        return scaled.ForAll(double.IsFinite) && scaled.ConditionNumber() < 1e10
            ? new(designs, observed, scale * scaled.Inverse() * scale)
            : null;
    }

    /// <summary>Of a weighted sum of the coefficients; with an axis, of one more measurement of it there.</summary>
    public double? HalfWidth(double[] weights, int? measuredOn = null)
    {
        if (Array.Exists(axes, axis => axis.Freedom < 0.5))
            return null;
        var gain = inverse * Vector<double>.Build.DenseOfArray(weights);
        var shares = axes.Select((axis, i) => axis.Variance * (gain * axis.Normal * gain + (i == measuredOn ? 1 : 0)))
            .ToList();
        var variance = shares.Sum();
        if (variance <= 0)
            return 0;
        var freedom = 1 / shares.Zip(axes, (share, axis) => Math.Pow(share / variance, 2) / axis.Freedom).Sum();
        return StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(variance);
    }

    /// <summary>For each cut, Bonferroni's test at 5 % on its studentised residual.</summary>
    public bool[] Outliers(int index)
    {
        var axis = axes[index];
        if (axis.Freedom < 2.999 || axis.Unexplained < 1e-12)
            return new bool[axis.Residuals.Count];
        var limit = StudentT.InvCDF(0, 1, axis.Freedom - 1, 1 - 0.025 / axis.Residuals.Count);
        bool IsFar(double residual, Vector<double> row)
        {
            var free = 1 - row * inverse * row;
            var own = residual * residual / free;
            return free > 1e-9 && own > limit * limit * (axis.Unexplained - own) / (axis.Freedom - 1);
        }

        return [.. axis.Residuals.Zip(axis.Design.EnumerateRows(), IsFar)];
    }

    private AxisFit FitAxis(Matrix<double> design, Vector<double> observed)
    {
        var normal = design.TransposeThisAndMultiply(design);
        return new(design, normal, observed - design * coefficients, design.RowCount - (inverse * normal).Trace());
    }

    private sealed record AxisFit(
        Matrix<double> Design,
        Matrix<double> Normal,
        Vector<double> Residuals,
        double Freedom
    )
    {
        public double Unexplained { get; } = Residuals * Residuals;

        public double Variance => Unexplained / Freedom;
    }
}
