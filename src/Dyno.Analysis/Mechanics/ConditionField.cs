using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// One number in <see cref="Conditions"/>. Options, settings, JSON, tables and forms are all made from this list.
/// </summary>
internal sealed record ConditionField(
    string Name,
    string Key,
    string Label,
    Dimension Dimension,
    ValueRange Range,
    Func<Conditions, double?> Get,
    Func<Conditions, double?, Conditions> Set
)
{
    public Wording Setting => Say.Setting(Name);

    public static IReadOnlyList<ConditionField> All { get; } =
    [
        new(
            "rake",
            "rake_deg",
            "Rake angle α",
            Dimension.Angle,
            ValueRange.Between(-90, 90),
            c => c.RakeDeg,
            (c, v) => c with { RakeDeg = v }
        ),
        new(
            "uncut",
            "uncut_mm",
            "Uncut thickness t0",
            Dimension.Length,
            ValueRange.Positive,
            c => c.UncutMm,
            (c, v) => c with { UncutMm = v }
        ),
        new(
            "width",
            "width_mm",
            "Width of cut w",
            Dimension.Length,
            ValueRange.Positive,
            c => c.WidthMm,
            (c, v) => c with { WidthMm = v }
        ),
        new(
            "speed",
            "speed_m_min",
            "Cutting speed V",
            Dimension.Speed,
            ValueRange.Positive,
            c => c.SpeedMMin,
            (c, v) => c with { SpeedMMin = v }
        ),
        new(
            "feed",
            "feed_mm",
            "Feed per revolution f",
            Dimension.Length,
            ValueRange.Positive,
            c => c.FeedMm,
            (c, v) => c with { FeedMm = v }
        ),
        new(
            "depth",
            "depth_mm",
            "Depth of cut",
            Dimension.Length,
            ValueRange.Positive,
            c => c.DepthMm,
            (c, v) => c with { DepthMm = v }
        ),
        new(
            "approach",
            "approach_deg",
            "Approach angle κ",
            Dimension.Angle,
            ValueRange.Between(0, 180),
            c => c.ApproachDeg,
            (c, v) => c with { ApproachDeg = v }
        ),
        new(
            "inclination",
            "inclination_deg",
            "Inclination i",
            Dimension.Angle,
            ValueRange.Between(-90, 90),
            c => c.InclinationDeg,
            (c, v) => c with { InclinationDeg = v }
        ),
        new(
            "diameter",
            "diameter_mm",
            "Diameter D",
            Dimension.Length,
            ValueRange.Positive,
            c => c.DiameterMm,
            (c, v) => c with { DiameterMm = v }
        ),
        new(
            "rpm",
            "rpm",
            "Spindle speed n",
            Dimension.Rotation,
            ValueRange.Positive,
            c => c.Rpm,
            (c, v) => c with { Rpm = v }
        ),
        new(
            "length",
            "length_mm",
            "Length of the pass",
            Dimension.Length,
            ValueRange.Positive,
            c => c.LengthMm,
            (c, v) => c with { LengthMm = v }
        ),
        new(
            "nose-radius",
            "nose_radius_mm",
            "Nose radius rn",
            Dimension.Length,
            ValueRange.Positive,
            c => c.NoseRadiusMm,
            (c, v) => c with { NoseRadiusMm = v }
        ),
        new(
            "efficiency",
            "efficiency",
            "Drive efficiency",
            Dimension.Ratio,
            ValueRange.Fraction,
            c => c.Efficiency,
            (c, v) => c with { Efficiency = v }
        ),
        new(
            "chip",
            "chip_mm",
            "Chip thickness tc",
            Dimension.Length,
            ValueRange.Positive,
            c => c.ChipMm,
            (c, v) => c with { ChipMm = v }
        ),
        new(
            "chip-ratio",
            "chip_ratio",
            "Chip ratio r",
            Dimension.Ratio,
            ValueRange.Positive,
            c => c.ChipRatio,
            (c, v) => c with { ChipRatio = v }
        ),
        new(
            "chip-length",
            "chip_length_mm",
            "Chip length per revolution",
            Dimension.Length,
            ValueRange.Positive,
            c => c.ChipLengthMm,
            (c, v) => c with { ChipLengthMm = v }
        ),
        new(
            "shear-angle",
            "shear_angle_deg",
            "Shear angle φ",
            Dimension.Angle,
            ValueRange.Between(0, 90),
            c => c.ShearAngleDeg,
            (c, v) => c with { ShearAngleDeg = v }
        ),
        new(
            "merchant-constant",
            "merchant_constant_deg",
            "Merchant's constant C",
            Dimension.Angle,
            new(1, 90, "from 1 to 90"),
            c => c.MerchantConstantDeg,
            (c, v) => c with { MerchantConstantDeg = v }
        ),
        new(
            "strength-ratio",
            "strength_ratio",
            "Yield / ultimate strength",
            Dimension.Ratio,
            ValueRange.Fraction,
            c => c.StrengthRatio,
            (c, v) => c with { StrengthRatio = v }
        ),
        new(
            "shear-zone",
            "shear_zone_mm",
            "Shear zone thickness Δy",
            Dimension.Length,
            ValueRange.Positive,
            c => c.ShearZoneMm,
            (c, v) => c with { ShearZoneMm = v }
        ),
        new(
            "teeth",
            "teeth",
            "Teeth N",
            Dimension.Ratio,
            ValueRange.Count(1000),
            c => c.Teeth,
            (c, v) => c with { Teeth = v }
        ),
        new(
            "tooth-feed",
            "tooth_feed_mm",
            "Feed per tooth fz",
            Dimension.Length,
            ValueRange.Positive,
            c => c.ToothFeedMm,
            (c, v) => c with { ToothFeedMm = v }
        ),
        new(
            "radial-width",
            "radial_width_mm",
            "Radial width ae",
            Dimension.Length,
            ValueRange.Positive,
            c => c.RadialWidthMm,
            (c, v) => c with { RadialWidthMm = v }
        ),
        new(
            "point-angle",
            "point_angle_deg",
            "Point angle",
            Dimension.Angle,
            new(20, 180, "from 20 to 180"),
            c => c.PointAngleDeg,
            (c, v) => c with { PointAngleDeg = v }
        ),
    ];

    /// <summary>The conditions that mean something in a process.</summary>
    public static IEnumerable<ConditionField> Of(CuttingProcess process) =>
        All.Where(field => field.AppliesTo(process));

    public bool AppliesTo(CuttingProcess process) =>
        Name switch
        {
            "diameter" or "rpm" or "speed" or "length" or "efficiency" => true,
            "feed" => process != CuttingProcess.Milling,
            "depth" => process != CuttingProcess.Drilling,
            "teeth" or "tooth-feed" or "radial-width" => process == CuttingProcess.Milling,
            "point-angle" => process == CuttingProcess.Drilling,
            _ => process == CuttingProcess.Turning,
        };

    /// <summary>The fields that each fix the shear angle, so that only one may be given.</summary>
    public static IReadOnlyList<ConditionField> ShearSources { get; } =
    [.. All.Where(field => field.Name is "chip" or "chip-ratio" or "chip-length" or "shear-angle")];
}
