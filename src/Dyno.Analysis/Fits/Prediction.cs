using System.Text.Json.Serialization;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>A value, and the bounds within which 95 % of new cuts should fall.</summary>
internal sealed record Predicted(double Value, double? Low, double? High)
{
    public Predicted Times(double factor) => new(Value * factor, Low * factor, High * factor);
}

/// <summary>What a series' fit expects of a new cut.</summary>
internal sealed record Prediction(
    Predicted? CuttingForceN,
    Predicted? ThrustForceN,
    Predicted? PowerW,
    int Points,
    bool Simulated
)
{
    /// <summary>
    /// True when a condition lies outside what the series covers, where the interval promises nothing.
    /// </summary>
    public bool Extrapolated { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Predicted? FeedForceN { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Predicted? FeedNormalForceN { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Predicted? AxialForceN { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyName("torque_n_m")]
    public Predicted? TorqueNM { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyName("specific_energy_j_mm3")]
    public Predicted? SpecificEnergyJMm3 { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ExpectedRevolution? Revolution { get; init; }

    public IReadOnlyList<string> Warnings => Problems.Messages();

    [JsonIgnore]
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>A width, speed or diameter that is not given is the series' own, if it has only one.</summary>
    /// <exception cref="InputException">
    /// The series gives no fit, or the conditions lack the size of the cut.
    /// </exception>
    public static Prediction For(IReadOnlyList<FitPoint> series, Conditions conditions, double? helixDeg = null) =>
        (conditions.Process ?? FitPoint.ProcessOf(series)) switch
        {
            CuttingProcess.Milling => MillingPrediction.For(series, conditions, helixDeg),
            CuttingProcess.Drilling => new DrillingFit(series).Predict(conditions),
            _ => OfTurning(series, conditions),
        };

    /// <summary>Fills in each condition that is not given and that all the points share.</summary>
    /// <exception cref="InputException">The result is impossible.</exception>
    public static Conditions Completed(Conditions asked, CuttingProcess process, IReadOnlyList<FitPoint> points)
    {
        T? Shared<T>(Func<Conditions, T?> get)
            where T : struct =>
            points.Select(point => get(point.Details.Conditions)).Distinct().ToList() is [var only] ? only : null;

        var hasSpeed = (asked.Rpm ?? asked.SpeedMMin) is not null;
        var next = asked with { Process = process, Direction = asked.Direction ?? Shared(given => given.Direction) };
        foreach (var field in ConditionField.Of(process).Where(field => field.Get(asked) is null))
        {
            if (!hasSpeed || field.Name is not ("rpm" or "speed"))
                next = field.Set(next, Shared(field.Get));
        }

        // With another diameter, the series' cutting speed and spindle speed no longer agree.
        if (!hasSpeed && next.Rpm is not null)
            next = next with { SpeedMMin = null };
        return CutGeometry.Checked(next).Given;
    }

    /// <summary>What follows from a torque, and where the cut lies outside the fit, if there is one.</summary>
    public static Prediction OfRotatingTool(Conditions next, Predicted? torque, Fit? fit)
    {
        var cut = new CutGeometry(next);
        var unit = new Forces { Torque = 1 };
        var perTorque =
            cut.Process == CuttingProcess.Milling ? RotatingTool.Milling(cut, unit) : RotatingTool.Drilling(cut, unit);
        var point = new FitPoint("", new() { Conditions = next }, new());
        var outside = new List<Problem>();
        foreach (var (key, get) in Selection.Ranged(cut.Process))
        {
            var field = ConditionField.All.Single(each => each.Key == key);
            var slack = field.Name is "feed" or "tooth-feed" ? 0.001 : Selection.Alike;
            var value = get(point);
            var span = fit?.Range.GetValueOrDefault(key);
            if (value < span?.Min * (1 - slack) || value > span?.Max * (1 + slack))
                outside.Add(Outside(field.Name.Replace('-', ' '), value, " " + field.Dimension.Unit(), span!));
        }

        var power = perTorque.PowerW is { } watts ? torque?.Times(watts) : null;
        return new(null, null, power, fit?.Points ?? 0, fit?.Simulated ?? false)
        {
            TorqueNM = torque,
            SpecificEnergyJMm3 = perTorque.SpecificEnergyJMm3 is { } energy ? torque?.Times(energy) : null,
            Extrapolated = outside.Count > 0,
            Problems = [.. outside, .. fit?.Problems ?? []],
        };
    }

    private static Prediction OfTurning(IReadOnlyList<FitPoint> series, Conditions conditions)
    {
        var diameters = series.Select(point => point.Details.Conditions.DiameterMm).Distinct().ToList();
        if (conditions is { Rpm: not null, SpeedMMin: null, DiameterMm: null })
        {
            conditions = diameters is [{ } diameter]
                ? conditions with
                {
                    DiameterMm = diameter,
                }
                : throw new InputException(
                    "no-diameter",
                    $"{Say.Setting("rpm")} gives no cutting speed without {Say.Setting("diameter")}. Give that too, "
                        + $"or {Say.Setting("speed")}."
                );
        }

        var fits = new ForceFits(series);
        var cut = CutGeometry.Checked(conditions);
        var fit = fits.Selection.Finish(new Fit(FitKind.Kienzle, "", fits.Selection.Points.Count, [], []));
        double? Only(string key) =>
            fit.Range.GetValueOrDefault(key) is { } span && span.Max <= span.Min * 1.001 ? span.Min : null;
        var uncut = cut.Uncut
            ?? throw new InputException(
                "no-feed",
                $"Give the new cut's {Say.Setting("feed")} or {Say.Setting("uncut")}."
            );
        var width = cut.Width
            ?? Only("width_mm")
            ?? throw new InputException(
                "no-depth",
                $"Give the new cut's {Say.Setting("depth")} or {Say.Setting("width")}."
            );
        Predicted? Force(bool thrust) =>
            fits.Law(thrust ? FittedComponent.Thrust : FittedComponent.Cutting, power: true)?.At(uncut) is { } at
                ? new Predicted(at.Y, at.Low, at.High).Times(width)
                : null;

        (string Key, string Name, string Unit, double? Value, double Slack)[] asked =
        [
            ("uncut_mm", "uncut thickness", " mm", uncut, 0.001 * uncut),
            ("width_mm", "width", " mm", width, Selection.Alike * width),
            ("speed_m_min", "speed", " m/min", cut.Speed, Selection.Alike * cut.Speed ?? 0),
            ("rake_deg", "rake angle", "°", cut.Rake, 0.5),
        ];
        var outside = asked
            .Select(each => (each, Span: fit.Range.GetValueOrDefault(each.Key)))
            .Where(pair =>
                pair.each.Value < pair.Span?.Min - pair.each.Slack || pair.each.Value > pair.Span?.Max + pair.each.Slack
            )
            .Select(pair => Outside(pair.each.Name, pair.each.Value, pair.each.Unit, pair.Span!))
            .ToList();
        var fc = Force(thrust: false)!;
        var power = (cut.Speed ?? Only("speed_m_min")) is { } speed ? fc.Times(Orthogonal.Power(1, speed)) : null;
        return new(fc, Force(thrust: true), power, fit.Points, fit.Simulated)
        {
            Extrapolated = outside.Count > 0,
            Problems = [.. outside, .. fit.Problems],
        };
    }

    private static Problem Outside(string quantity, double? value, string unit, ValueSpan covered)
    {
        Wording from = covered.Min < covered.Max ? $"{covered.Min:G4} to" : Say.Text("only");
        return new(
            "extrapolated",
            $"Extrapolated: the {quantity} is {value:G4}{unit}, and the series covers {from} {covered.Max:G4}{unit}."
        );
    }
}
