using Dyno.Analysis.Problems;
using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>What follows from the conditions alone, with turning reduced to an orthogonal cut.</summary>
internal sealed record CutGeometry(Conditions Given)
{
    /// <summary>Two statements of one value may differ by this fraction, because people round.</summary>
    private const double Agreement = 0.01;

    public CuttingProcess Process => Given.Process ?? CuttingProcess.Turning;

    public double? Rake => Given.RakeDeg;

    public double Approach => Given.ApproachDeg ?? 90;

    public double Inclination => Given.InclinationDeg ?? 0;

    public double? Uncut => Given.UncutMm ?? UncutFromFeed;

    public double? Width => Given.WidthMm ?? WidthFromDepth;

    public double? Speed => Given.SpeedMMin ?? SpeedFromRpm;

    public double? Feed => Given.FeedMm ?? Given.UncutMm / Sin(Approach);

    public double? Rpm => Given.Rpm ?? (Given is { DiameterMm: { } d, SpeedMMin: { } v } ? Turning.Rpm(d, v) : null);

    public ShearModel Model => Given.ShearModel ?? ShearModel.Merchant;

    public bool HasChip => (Given.ChipMm ?? Given.ChipRatio ?? Given.ChipLengthMm) is not null;

    /// <summary>
    /// True when the shear angle is left to a model. A chip that lacks its t0 is not replaced by one.
    /// </summary>
    public bool UsesModel => !HasChip && Given.ShearAngleDeg is null;

    public double? MeasuredChipRatio =>
        Given.ChipRatio ?? Uncut / Given.ChipMm ?? Given.ChipLengthMm / (Math.PI * Given.DiameterMm);

    /// <summary>The shear angle from the chip or as given: the one that does not depend on the forces.</summary>
    public double? KnownShearAngle =>
        Given.ShearAngleDeg ?? ((MeasuredChipRatio, Rake) is ({ } r, { } rake) ? Orthogonal.ShearAngle(r, rake) : null);

    public string ShearAngleSource =>
        HasChip ? "chip"
        : UsesModel ? Model.Name()
        : "given";

    /// <summary>The setting that the shear angle comes from.</summary>
    public Wording ShearAngleSetting =>
        ConditionField.ShearSources.FirstOrDefault(source => source.Get(Given) is not null)?.Setting
        ?? Say.Setting("shear-model");

    private double? UncutFromFeed => Given.FeedMm is { } feed ? Turning.UncutThickness(feed, Approach) : null;

    private double? WidthFromDepth => Given.DepthMm is { } depth ? Turning.Width(depth, Approach) : null;

    private double? SpeedFromRpm => Given is { DiameterMm: { } d, Rpm: { } n } ? Turning.Speed(d, n) : null;

    /// <exception cref="InputException">A value is impossible, or two contradict each other.</exception>
    public static CutGeometry Checked(Conditions conditions)
    {
        foreach (var field in ConditionField.All)
        {
            if (field.Get(conditions) is { } value)
                field.Range.Require(value, field.Setting);
        }

        var geometry = new CutGeometry(conditions);
        RequireAgreement(conditions.SpeedMMin, geometry.SpeedFromRpm, "speed", ["rpm", "diameter"], "m/min");
        RequireAgreement(conditions.UncutMm, geometry.UncutFromFeed, "uncut", ["feed", "approach"], "mm");
        RequireAgreement(conditions.WidthMm, geometry.WidthFromDepth, "width", ["depth", "approach"], "mm");
        if (conditions.RadialWidthMm > conditions.DiameterMm * (1 + Agreement))
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("radial-width")} is {conditions.RadialWidthMm:G6} mm, more than the cutter's "
                    + $"{Say.Setting("diameter")} of {conditions.DiameterMm:G6} mm. For a slot they are equal."
            );
        }

        geometry.CheckShearAngle();
        return geometry;
    }

    private static void RequireAgreement(double? given, double? implied, string setting, string[] others, string unit)
    {
        if (Math.Abs(given / implied - 1 ?? 0) > Agreement)
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting(setting)} is {given:G6} {unit}, but {Say.Join(" and ", others.Select(Say.Setting))} "
                    + $"give {implied:G6} {unit}. Leave one out."
            );
        }
    }

    private void CheckShearAngle()
    {
        var sources = ConditionField
            .ShearSources.Where(field => field.Get(Given) is not null)
            .Select(field => field.Setting)
            .ToList();
        if (sources.Count > 1)
        {
            throw new InputException(
                "shear-angle-twice",
                $"{Say.Join(" and ", sources)} each determine the shear angle. Give only one."
            );
        }

        if (UsesModel && Model.MissingConstant(Given) is { } constant)
        {
            throw new InputException(
                "no-model-constant",
                $"{Say.Setting("shear-model")} {Say.Value("model", Model.Name())} needs {constant}."
            );
        }

        if ((KnownShearAngle, Rake) is ({ } angle, { } rake) && !ShearModels.IsPossible(angle, rake))
        {
            throw new InputException(
                "impossible-shear-angle",
                $"{ShearAngleSetting} gives a shear angle of {angle:G4}°, but with {Say.Setting("rake")} {rake:G4} it "
                    + $"must lie between 0° and {ShearModels.Steepest(rake):G4}°. Check the value and its unit."
            );
        }
    }
}
