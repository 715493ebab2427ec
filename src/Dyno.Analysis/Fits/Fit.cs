using System.Text.Json.Serialization;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

internal enum FitKind
{
    Kienzle,
    Edge,
    Shear,
    Taylor,
    Milling,
}

/// <summary>A fitted number under its JSON key, with the half-width of its 95 % interval.</summary>
internal sealed record Coefficient(string Key, string Symbol, string Label, string Unit, double? Value, double? U95);

/// <summary>A point that a fit did not use, and why.</summary>
internal sealed record LeftOut(string Label, long? Cut, string Reason);

internal sealed record ValueSpan(double Min, double Max);

internal sealed record Axis(string Label, string Unit, bool Logarithmic = false);

internal sealed record PlottedPoint(string Label, long? Cut, double X, double Y, double Fitted, bool Outlier)
{
    public double Residual => Y - Fitted;

    /// <summary>Which of the plot's curves it was fitted to.</summary>
    [JsonIgnore]
    public int Curve { get; init; }
}

/// <summary>A point of a curve, with the 95 % prediction band where the curve is fitted.</summary>
internal sealed record CurvePoint(double X, double Y, double? Low = null, double? High = null);

internal sealed record Curve(string Label, IReadOnlyList<CurvePoint> Points);

/// <summary>One regression as it is drawn. The first curve is the fitted one; others are for comparison.</summary>
internal sealed record FitPlot(
    string Key,
    Axis X,
    Axis Y,
    IReadOnlyList<PlottedPoint> Points,
    IReadOnlyList<Curve> Curves,
    double? RSquared
);

/// <summary>How far a model's shear angle lies from the measured ones, in degrees.</summary>
/// <param name="Model">Its name.</param>
/// <param name="Points">The points for which it has a solution.</param>
/// <param name="MeanErrorDeg">Model less measured.</param>
/// <param name="RmsErrorDeg">The root mean square of the same.</param>
internal sealed record ModelError(string Model, int Points, double? MeanErrorDeg, double? RmsErrorDeg);

/// <summary>
/// The outcome of a fit. In JSON each coefficient also stands under its own key, here and in <c>u95</c>.
/// </summary>
internal sealed record Fit(
    FitKind Kind,
    string Formula,
    int Points,
    IReadOnlyList<Coefficient> Coefficients,
    IReadOnlyList<FitPlot> Plots
)
{
    public IReadOnlyDictionary<string, double?> U95 => Coefficients.ToDictionary(each => each.Key, each => each.U95);

    /// <summary>What the points cover, by the key of the condition.</summary>
    public IReadOnlyDictionary<string, ValueSpan> Range { get; init; } = new Dictionary<string, ValueSpan>();

    public IReadOnlyList<ModelError> Models { get; init; } = [];

    public bool Simulated { get; init; }

    [JsonIgnore]
    public CuttingProcess Process { get; init; }

    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Warnings => Problems.Messages();

    [JsonIgnore]
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    [JsonExtensionData]
    public Dictionary<string, object?> Values =>
        Coefficients.ToDictionary(each => each.Key, object? (each) => each.Value);

    /// <exception cref="InputException">The points cannot give this fit.</exception>
    public static Fit Of(FitKind kind, IReadOnlyList<FitPoint> points) =>
        kind switch
        {
            FitKind.Milling => new MillingFit(points).Finish(),
            FitKind.Kienzle when FitPoint.ProcessOf(points) == CuttingProcess.Drilling => new DrillingFit(
                points
            ).Finish(),
            FitKind.Kienzle => new ForceFits(points).Kienzle(),
            FitKind.Edge => new ForceFits(points).Edge(),
            FitKind.Shear => ShearFit.Of(points),
            _ => TaylorFit.Of(points),
        };
}
