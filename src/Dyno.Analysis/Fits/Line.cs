namespace Dyno.Analysis.Fits;

/// <summary>A straight line through points, on axes that may be logarithmic: there it is a power law.</summary>
internal sealed class Line
{
    private const int CurveSteps = 32;
    private readonly (Axis X, Axis Y) axes;
    private readonly IReadOnlyList<(FitPoint Point, double X, double Y)> values;

    public Line(Axis x, Axis y, IEnumerable<(FitPoint Point, double X, double Y)> points)
    {
        axes = (x, y);
        values = [.. points];
        Fit = new Regression([.. values.Select(each => Into(y, each.Y))], [.. values.Select(each => Into(x, each.X))]);
    }

    public Regression Fit { get; }

    /// <summary>The line at x, and where one more observation would fall.</summary>
    public CurvePoint At(double x)
    {
        var middle = Fit.At(Into(axes.X, x));
        var halfWidth = Fit.PredictionHalfWidth(Into(axes.X, x));
        double? Bound(double? value) =>
            value is { } known && double.IsFinite(From(axes.Y, known)) ? From(axes.Y, known) : null;
        return new(x, From(axes.Y, middle), Bound(middle - halfWidth), Bound(middle + halfWidth));
    }

    public Curve Curve(string label) => new(label, [.. Across().Select(At)]);

    public IEnumerable<double> Across()
    {
        var from = Into(axes.X, values.Min(each => each.X));
        var to = Into(axes.X, values.Max(each => each.X));
        return Enumerable.Range(0, CurveSteps + 1).Select(step => From(axes.X, from + (to - from) * step / CurveSteps));
    }

    public FitPlot Plot(string key, params IReadOnlyList<Curve> curves) =>
        new(
            key,
            axes.X,
            axes.Y,
            [
                .. values.Zip(Fit.Outliers(), (each, outlier) =>
                    new PlottedPoint(each.Point.Label, each.Point.Cut, each.X, each.Y, At(each.X).Y, outlier)
                ),
            ],
            curves,
            Fit.RSquared
        );

    private static double Into(Axis axis, double value) => axis.Logarithmic ? Math.Log(value) : value;

    private static double From(Axis axis, double value) => axis.Logarithmic ? Math.Exp(value) : value;
}
