using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Fits;

/// <summary>The points that a fit may use. Whatever it leaves out, or uses with doubt, it names.</summary>
internal sealed class Selection
{
    /// <summary>Conditions within this fraction of each other count as the same.</summary>
    public const double Alike = 0.05;

    private static readonly (string Key, Func<FitPoint, double?> Get)[] OfTurning =
    [
        ("uncut_mm", point => point.Geometry.Uncut),
        ("width_mm", point => point.Geometry.Width),
        ("speed_m_min", point => point.Geometry.Speed),
        ("rake_deg", point => point.Geometry.Rake),
    ];

    private static readonly (string Key, Func<FitPoint, double?> Get)[] OfMilling =
    [
        ("tooth_feed_mm", point => point.Details.Conditions.ToothFeedMm),
        ("depth_mm", point => point.Details.Conditions.DepthMm),
        ("radial_width_mm", point => point.Details.Conditions.RadialWidthMm),
        ("diameter_mm", point => point.Details.Conditions.DiameterMm),
        ("speed_m_min", point => point.Geometry.Speed),
    ];

    private static readonly (string Key, Func<FitPoint, double?> Get)[] OfDrilling =
    [
        ("feed_mm", point => point.Details.Conditions.FeedMm),
        ("diameter_mm", point => point.Details.Conditions.DiameterMm),
        ("speed_m_min", point => point.Geometry.Speed),
        ("point_angle_deg", point => point.Details.Conditions.PointAngleDeg),
    ];

    private readonly List<LeftOut> leftOut = [];
    private readonly List<Problem> warnings = [];

    /// <param name="all">The candidates.</param>
    /// <param name="fewest">How many the fit needs.</param>
    /// <param name="whatIsMissing">What a point lacks for this fit, or null.</param>
    /// <exception cref="InputException">Too few are left.</exception>
    public Selection(IReadOnlyList<FitPoint> all, int fewest, Func<FitPoint, Wording?> whatIsMissing)
    {
        var reasons = new List<(Wording Reason, string Label)>();
        var anyReal = all.Any(point => !point.Simulated);
        foreach (var point in all)
        {
            var unfit = point.Problem
                ?? (
                    point.Details.Excluded ? "excluded"
                    : point.Flags.Contains(CutFlag.Clipped) ? "clipped"
                    : point.Simulated && anyReal ? "simulated"
                    : null
                );
            var reason = unfit is null ? whatIsMissing(point) : Say.Text(unfit);
            if (reason is null)
            {
                Points.Add(point);
                continue;
            }

            leftOut.Add(new(point.Label, point.Cut, reason.ForCommandLine()));
            reasons.Add((reason, point.Label));
        }

        warnings.AddRange(
            reasons
                .GroupBy(left => left.Reason, left => left.Label)
                .Take(8)
                .Select(same => new Problem("left-out", $"Left out, {same.Key}: {Listing(same)}."))
        );
        if (Points.Count < fewest)
        {
            Wording tooFew = $"This fit needs at least {fewest} points, and has {Points.Count}.";
            throw new InputException(
                "too-few-points",
                Say.Join(" ", warnings.Select(warning => warning.Wording).Prepend(tooFew))
            );
        }
    }

    public List<FitPoint> Points { get; } = [];

    /// <summary>It decides which conditions the range holds.</summary>
    public CuttingProcess Process { get; init; }

    public Dictionary<string, ValueSpan> Range =>
        Ranged(Process)
            .Where(each => Points.Any(point => each.Get(point) is not null))
            .ToDictionary(
                each => each.Key,
                each => new ValueSpan(Points.Min(each.Get)!.Value, Points.Max(each.Get)!.Value)
            );

    public static IReadOnlyList<(string Key, Func<FitPoint, double?> Get)> Ranged(CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => OfMilling,
            CuttingProcess.Drilling => OfDrilling,
            _ => OfTurning,
        };

    public static string Listing(IEnumerable<string> labels) =>
        labels.ToList() is { Count: > 6 } many
            ? Invariant($"{string.Join(", ", many.Take(5))} and {many.Count - 5} more")
            : string.Join(", ", labels);

    public bool Varies(Func<FitPoint, double?> get) => Points.Max(get) > Points.Min(get) * (1 + Alike);

    public void Warn(string code, Wording warning) => warnings.Add(new(code, warning));

    public void WarnOfMixedSpeeds()
    {
        if (Varies(point => point.Geometry.Speed))
        {
            Warn(
                "mixed-speeds",
                $"The speeds are mixed ({Range["speed_m_min"].Min:G4} to {Range["speed_m_min"].Max:G4} "
                    + $"m/min), and this fit does not account for speed."
            );
        }
    }

    /// <summary>Adds the range, and all that a reader of the numbers should know.</summary>
    public Fit Finish(Fit fit)
    {
        var outliers = fit
            .Plots.SelectMany(plot => plot.Points)
            .Where(point => point.Outlier)
            .Select(point => point.Label)
            .Distinct()
            .ToList();
        var flagged = Points
            .SelectMany(point => point.Flags, (point, flag) => (point.Label, Flag: flag))
            .GroupBy(each => each.Flag, each => each.Label);
        Problem?[] more =
        [
            Points[0].Simulated
                ? new Problem("simulated", $"These cuts are simulated, so the coefficients describe no real material.")
                : null,
            Mixed("materials", point => point.Details.Material),
            fit.Kind == FitKind.Taylor ? null : Mixed("tools", point => point.Details.Tool),
            Points.Max(point => point.Geometry.Rake) - Points.Min(point => point.Geometry.Rake) > 0.5
            && fit.Kind != FitKind.Shear
                ? new Problem("mixed-rakes", $"The rake angles are mixed, and this fit does not account for rake.")
                : null,
            Points.Count < 5
                ? new Problem(
                    "few-points",
                    $"There are only {Points.Count} points, so the intervals are wide or absent, and outliers cannot "
                        + $"be detected."
                )
                : null,
            .. flagged.Select(same => new Problem(
                "flagged-points",
                $"Used, although flagged {Say.Value("flag", same.Key)}: {Listing(same)}."
            )),
            outliers.Count > 0
                ? new Problem(
                    "outliers",
                    $"Far from the fit, and kept in it: {Listing(outliers)}. Exclude a point only for a reason."
                )
                : null,
        ];
        return fit with
        {
            Coefficients =
            [
                .. fit.Coefficients.Select(each => each with { Value = Finite(each.Value), U95 = Finite(each.U95) }),
            ],
            Range = Range,
            Process = Process,
            Simulated = Points[0].Simulated,
            LeftOut = leftOut,
            Problems = [.. warnings, .. more.OfType<Problem>()],
        };
    }

    private static double? Finite(double? value) => double.IsFinite(value ?? 0) ? value : null;

    private Problem? Mixed(string what, Func<FitPoint, string?> get) =>
        Points.Select(get).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase).ToList() is { Count: > 1 } names
            ? new Problem("mixed-labels", $"The {what} are mixed: {Listing(names)}.")
            : null;
}
