using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Mechanics;

/// <summary>A setting to give, and one that would do instead.</summary>
internal sealed record NeededSetting(string Name, string? Alternative = null);

/// <summary>Results that are absent, and the settings that would give them.</summary>
internal sealed record MissingInput(IReadOnlyList<NeededSetting> Settings, IReadOnlyList<ResultField> Results)
{
    private static Wording MeasuredTorque => Say.Text("a measured torque");

    /// <summary>The settings as a list in words.</summary>
    public Wording Give => GiveWith(Say.Setting("ft"));

    /// <summary>The shortest hint, for the place where a result would stand.</summary>
    public Wording Hint =>
        $"Give {Join([.. Settings.Select(needed => needed.Name == "torque" ? MeasuredTorque : Say.Setting(needed.Name))])}";

    public override string ToString() => Sentence(Give).Message;

    /// <summary>In a recording the thrust force is a channel, and no setting.</summary>
    public Problem ForRecording() => Sentence(GiveWith($"a thrust force in {Say.Setting("map")}"));

    /// <summary>As <see cref="Give"/>, with other words for the thrust force.</summary>
    public Wording GiveWith(Wording thrust) =>
        Join([
            .. Settings.Select(needed =>
                needed.Name switch
                {
                    "ft" => thrust,
                    "torque" => MeasuredTorque,
                    _ => Named(needed),
                }
            ),
        ]);

    /// <summary>
    /// Groups the absent ones among <paramref name="wanted"/> by what they need, the fewest first. Milling and drilling
    /// have few results, and all are wanted.
    /// </summary>
    public static IReadOnlyList<MissingInput> For(
        CutGeometry cut,
        CutResults results,
        IEnumerable<ResultField> wanted
    ) =>
        [
            .. (cut.Process == CuttingProcess.Turning ? wanted : cut.Process.Results())
                .Where(field => field.Get(results) is null && !(field.Needs.HasFlag(Needs.Fl) && cut.Inclination == 0))
                .Select(field => (Field: field, Settings: Needed(field, cut, results).ToList()))
                .Where(entry => entry.Settings.Count > 0)
                .OrderBy(entry => entry.Settings.Count)
                .GroupBy(entry => string.Join(' ', entry.Settings))
                .Select(group => new MissingInput(group.First().Settings, [.. group.Select(entry => entry.Field)])),
        ];

    private static IEnumerable<NeededSetting> Needed(ResultField result, CutGeometry cut, CutResults results) =>
        cut.Process == CuttingProcess.Turning
            ? Needed(result.Needs, cut, results)
            : RotatingToolNeeds.Of(result.Key, cut, results).Select(name => new NeededSetting(name));

    private static IEnumerable<NeededSetting> Needed(Needs needs, CutGeometry cut, CutResults results)
    {
        var given = cut.Given;
        if (needs.HasFlag(Needs.Phi) && results.ShearAngleDeg is null)
        {
            var wantsChip = cut.UsesModel && results.CuttingForceN is null && !needs.HasFlag(Needs.Fc);
            if (wantsChip)
                yield return new("chip");
            needs |= Needs.Rake;
            needs |=
                wantsChip || given.ChipMm is not null ? Needs.T0
                : given.ChipLengthMm is not null ? Needs.Diameter
                : 0;
            needs |= cut.UsesModel && results.CuttingForceN is not null ? Needs.Ft : 0;
        }

        var turning = (given.FeedMm ?? given.DepthMm) is not null;
        (Needs Need, double? Value, NeededSetting Setting)[] inputs =
        [
            (Needs.Fc, results.CuttingForceN, new("fc")),
            (Needs.Ft, results.ThrustForceN, new("ft")),
            (Needs.Fl, results.ChipFlowAngleDeg, new("fl")),
            (Needs.Rake, cut.Rake, new("rake")),
            (Needs.T0, cut.Uncut, turning ? new("feed") : new("uncut", "feed")),
            (Needs.W, cut.Width, turning ? new("depth") : new("width", "depth")),
            (Needs.V, cut.Speed, given.Rpm is null ? new("speed") : new("diameter", "speed")),
            (Needs.N, cut.Rpm, cut.Speed is null ? new("rpm") : new("diameter")),
            (Needs.Diameter, given.DiameterMm, new("diameter")),
            (Needs.Efficiency, given.Efficiency, new("efficiency")),
            (Needs.Pass, given.LengthMm, new("length")),
            (Needs.Nose, given.NoseRadiusMm, new("nose-radius")),
            (Needs.Zone, given.ShearZoneMm, new("shear-zone")),
        ];
        foreach (
            var setting in inputs.Where(i => needs.HasFlag(i.Need) && i.Value is null).Select(i => i.Setting).Distinct()
        )
        {
            yield return setting;
        }
    }

    private Problem Sentence(Wording give)
    {
        var results = string.Join(", ", Results.Select(result => result.Symbol));
        return new("missing-input", $"Give {give} for {results}.");
    }

    private static Wording Named(NeededSetting needed) =>
        Say.Setting(needed.Name) + (needed.Alternative is { } other ? $" (or {Say.Setting(other)})" : Say.Text(""));

    private static Wording Join(List<Wording> settings) =>
        settings.Count == 1 ? settings[0] : $"{Say.Join(", ", settings[..^1])} and {settings[^1]}";
}
