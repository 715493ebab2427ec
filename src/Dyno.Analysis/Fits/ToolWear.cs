using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Fits;

/// <summary>One cut on an edge's way. The rises are fractions of the edge's first cut at these conditions.</summary>
/// <param name="Cut">Its number.</param>
/// <param name="CuttingTimeS">How long the edge had cut, at any conditions, by the middle of it.</param>
/// <param name="CuttingForceN">Its Fc; of a rotating tool, the force that gives its torque.</param>
/// <param name="ThrustForceN">Its Ft.</param>
/// <param name="CuttingRise">Of Fc.</param>
/// <param name="ThrustRise">Of Ft.</param>
/// <param name="FlankWearMm">As measured after it. Never inferred from the forces.</param>
internal sealed record WearPoint(
    long Cut,
    double CuttingTimeS,
    double CuttingForceN,
    double? ThrustForceN,
    double CuttingRise,
    double? ThrustRise,
    double? FlankWearMm
)
{
    public double Rise => Math.Max(CuttingRise, ThrustRise ?? CuttingRise);
}

/// <summary>An edge's cuts at like conditions, which alone can be compared.</summary>
internal sealed record WearTrend(Conditions Conditions, IReadOnlyList<WearPoint> Points)
{
    /// <summary>What the points' cutting force is called in this process.</summary>
    public string CuttingSymbol =>
        Conditions.Process switch
        {
            CuttingProcess.Milling => "Ftan",
            CuttingProcess.Drilling => "Fc from torque",
            _ => "Fc",
        };

    /// <summary>What their thrust force is called. Milling has none.</summary>
    public string? ThrustSymbol =>
        Conditions.Process switch
        {
            CuttingProcess.Milling => null,
            CuttingProcess.Drilling => "Ff",
            _ => "Ft",
        };
}

/// <summary>One cutting edge, known by the name of its tool.</summary>
/// <param name="Tool">Null for the cuts of a series that name none.</param>
/// <param name="CuttingTimeS">Over all its cuts, excluded ones too.</param>
/// <param name="Trends">One for each set of conditions.</param>
/// <param name="ToolLifeMin">
/// When its measured flank wear reached the limit, by straight lines between the measurements.
/// </param>
internal sealed record ToolWear(string? Tool, double CuttingTimeS, IReadOnlyList<WearTrend> Trends, double? ToolLifeMin)
{
    /// <summary>The usual criterion for carbide, as in ISO 3685.</summary>
    public const double UsualLimitMm = 0.3;

    /// <summary>
    /// The edges that cut in the chosen cuts. A named edge's time counts over all of <paramref name="cuts"/>.
    /// </summary>
    public static IReadOnlyList<ToolWear> Of(IEnumerable<Cut> cuts, Func<Cut, bool> chosen, double limitMm) =>
        [.. Edges(cuts, chosen).Select(edge => Of(edge, limitMm))];

    /// <summary>Each edge as a point for Taylor's law.</summary>
    public static IReadOnlyList<FitPoint> Lives(IEnumerable<Cut> cuts, Func<Cut, bool> chosen, double limitMm) =>
        [
            .. Edges(cuts, chosen)
                .Select(edge => (Cuts: edge, Life: Life(edge, limitMm)))
                .Select(edge =>
                    FitPoint.Of(edge.Cuts[0]) with
                    {
                        Label = edge.Cuts[0].Tool is { } name ? $"tool {name}" : "the unnamed tool",
                        Details = edge.Cuts[0].Details with { Excluded = edge.Cuts.TrueForAll(cut => cut.Excluded) },
                        Flags = [],
                        LifeMin = edge.Life,
                        Problem =
                            edge.Life is null ? Invariant($"no measured flank wear reaches {limitMm:G4} mm")
                            : edge
                                .Cuts.TakeWhile(cut => !(cut.FlankWearMm >= limitMm))
                                .Append(edge.Cuts.First(cut => cut.FlankWearMm >= limitMm))
                                .All(cut => Alike(cut, edge.Cuts[0]))
                                ? null
                            : "it cut at more than one set of conditions",
                    }
                ),
        ];

    private static IEnumerable<List<Cut>> Edges(IEnumerable<Cut> cuts, Func<Cut, bool> chosen) =>
        cuts.GroupBy(cut =>
                (
                    cut.Tool,
                    cut.Simulated,
                    Series: cut.Tool is null ? cut.Series : null,
                    Rig: cut.Tool is null ? cut.Rig : null
                )
            )
            .Where(edge => edge.Any(chosen))
            .Select(edge => edge.OrderBy(cut => cut.Id).ToList());

    private static ToolWear Of(List<Cut> edge, double limitMm)
    {
        var groups = new List<List<(Cut Cut, double TimeS)>>();
        var timeS = 0.0;
        foreach (var cut in edge)
        {
            timeS += cut.EndS - cut.StartS;
            if (cut.Excluded || cut.Flags.Contains(CutFlag.Clipped) || CuttingForce(cut) is not > 0)
                continue;
            var group = groups.Find(earlier => Alike(earlier[0].Cut, cut));
            if (group is null)
                groups.Add(group = []);
            group.Add((cut, timeS - (cut.EndS - cut.StartS) / 2));
        }

        return new(edge[0].Tool, timeS, groups.ConvertAll(Trend), Life(edge, limitMm));
    }

    private static WearTrend Trend(List<(Cut Cut, double TimeS)> cuts)
    {
        var sharp = cuts[0].Cut.Results;
        var sharpForce = CuttingForce(cuts[0].Cut)!.Value;
        return new(
            cuts[0].Cut.Conditions,
            cuts.ConvertAll(each => new WearPoint(
                each.Cut.Id,
                each.TimeS,
                CuttingForce(each.Cut)!.Value,
                each.Cut.Results.ThrustForceN,
                CuttingForce(each.Cut)!.Value / sharpForce - 1,
                sharp.ThrustForceN > 0.05 * sharpForce ? each.Cut.Results.ThrustForceN / sharp.ThrustForceN - 1 : null,
                each.Cut.FlankWearMm
            ))
        );
    }

    private static double? CuttingForce(Cut cut) =>
        cut.Process switch
        {
            CuttingProcess.Milling => cut.Results.TangentialForceN,
            CuttingProcess.Drilling => cut.Results.TorqueNM / DrillingFit.Arm(cut.Conditions),
            _ => cut.Results.CuttingForceN,
        };

    private static double? Life(List<Cut> edge, double limitMm)
    {
        var timeS = 0.0;
        var before = (TimeS: 0.0, WearMm: 0.0);
        foreach (var cut in edge)
        {
            timeS += cut.EndS - cut.StartS;
            if (cut.FlankWearMm is not { } wear)
                continue;
            if (wear >= limitMm)
                return double.Lerp(before.TimeS, timeS, (limitMm - before.WearMm) / (wear - before.WearMm)) / 60;
            before = (timeS, wear);
        }

        return null;
    }

    private static bool Alike(Cut a, Cut b)
    {
        static bool Near(double? x, double? y, double share) => x == y || Math.Abs(x / y - 1 ?? 1) <= share;
        var one = new CutGeometry(a.Conditions);
        var other = new CutGeometry(b.Conditions);
        return Near(one.Uncut, other.Uncut, 0.01)
            && Near(one.Width, other.Width, 0.01)
            && a.Process == b.Process
            && (a.Process == CuttingProcess.Turning || Near(one.Given.DiameterMm, other.Given.DiameterMm, 0.01))
            && Near(one.Given.ToothFeedMm, other.Given.ToothFeedMm, 0.01)
            && Near(one.Given.RadialWidthMm, other.Given.RadialWidthMm, 0.01)
            && one.Given.Teeth == other.Given.Teeth
            && one.Given.Direction == other.Given.Direction
            && one.Rake == other.Rake
            && a.Material == b.Material
            && Near(one.Speed ?? one.Rpm, other.Speed ?? other.Rpm, Selection.Alike);
    }
}
