namespace Dyno.Analysis.Mechanics;

/// <summary>Results that are absent, and the options that would give them.</summary>
internal sealed record MissingInput(string Give, IReadOnlyList<ResultField> Results)
{
    public override string ToString() =>
        $"Give {Give} for {string.Join(", ", Results.Select(result => result.Symbol))}.";

    /// <summary>In a recording the thrust force is a channel, and no option.</summary>
    public string ForRecording() => ToString().Replace("--ft", "a thrust force in --map", StringComparison.Ordinal);

    /// <summary>Groups the absent ones among <paramref name="wanted"/> by what they lack, the fewest options first.</summary>
    public static IReadOnlyList<MissingInput> For(
        CutGeometry cut,
        CutResults results,
        IEnumerable<ResultField> wanted
    ) =>
        [
            .. wanted
                .Where(field => field.Get(results) is null && !(field.Needs.HasFlag(Needs.Fl) && cut.Inclination == 0))
                .Select(field => (Field: field, Options: Lacking(field.Needs, cut, results).ToList()))
                .Where(entry => entry.Options.Count > 0)
                .OrderBy(entry => entry.Options.Count)
                .GroupBy(entry => Join(entry.Options), entry => entry.Field)
                .Select(group => new MissingInput(group.Key, [.. group])),
        ];

    private static IEnumerable<string> Lacking(Needs needs, CutGeometry cut, CutResults results)
    {
        var given = cut.Given;
        if (needs.HasFlag(Needs.Phi) && results.ShearAngleDeg is null)
        {
            var wantsChip = cut.UsesModel && results.CuttingForceN is null && !needs.HasFlag(Needs.Fc);
            if (wantsChip)
                yield return "--chip";
            needs |= Needs.Rake;
            needs |=
                wantsChip || given.ChipMm is not null ? Needs.T0
                : given.ChipLengthMm is not null ? Needs.Diameter
                : 0;
            needs |= cut.UsesModel && results.CuttingForceN is not null ? Needs.Ft : 0;
        }

        var turning = (given.FeedMm ?? given.DepthMm) is not null;
        (Needs Need, double? Value, string Option)[] inputs =
        [
            (Needs.Fc, results.CuttingForceN, "--fc"),
            (Needs.Ft, results.ThrustForceN, "--ft"),
            (Needs.Fl, results.ChipFlowAngleDeg, "--fl"),
            (Needs.Rake, cut.Rake, "--rake"),
            (Needs.T0, cut.Uncut, turning ? "--feed" : "--uncut (or --feed)"),
            (Needs.W, cut.Width, turning ? "--depth" : "--width (or --depth)"),
            (Needs.V, cut.Speed, given.Rpm is null ? "--speed" : "--diameter (or --speed)"),
            (Needs.N, cut.Rpm, cut.Speed is null ? "--rpm" : "--diameter"),
            (Needs.Diameter, given.DiameterMm, "--diameter"),
            (Needs.Efficiency, given.Efficiency, "--efficiency"),
            (Needs.Pass, given.LengthMm, "--length"),
            (Needs.Nose, given.NoseRadiusMm, "--nose-radius"),
            (Needs.Zone, given.ShearZoneMm, "--shear-zone"),
        ];
        foreach (
            var option in inputs.Where(i => needs.HasFlag(i.Need) && i.Value is null).Select(i => i.Option).Distinct()
        )
        {
            yield return option;
        }
    }

    private static string Join(List<string> options) =>
        options.Count == 1 ? options[0] : $"{string.Join(", ", options[..^1])} and {options[^1]}";
}
