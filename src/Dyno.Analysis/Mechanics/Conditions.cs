namespace Dyno.Analysis.Mechanics;

/// <summary>
/// What is known about a cut besides its forces. Every value is optional, and none is guessed, except that the approach
/// angle is 90°, the inclination 0° and the shear model Merchant's unless given.
/// </summary>
public sealed record Conditions
{
    /// <summary>Rake angle α; in an oblique cut, the normal rake.</summary>
    public double? RakeDeg { get; init; }

    /// <summary>Uncut chip thickness t0.</summary>
    public double? UncutMm { get; init; }

    /// <summary>Width of cut w.</summary>
    public double? WidthMm { get; init; }

    /// <summary>Cutting speed V, in m/min.</summary>
    public double? SpeedMMin { get; init; }

    /// <summary>Feed per revolution f.</summary>
    public double? FeedMm { get; init; }

    /// <summary>Depth of cut; in milling, the axial depth.</summary>
    public double? DepthMm { get; init; }

    /// <summary>Approach angle κ, between the edge and the feed direction.</summary>
    public double? ApproachDeg { get; init; }

    /// <summary>Inclination i of the edge.</summary>
    public double? InclinationDeg { get; init; }

    /// <summary>Diameter D of the work, or of the cutter or drill.</summary>
    public double? DiameterMm { get; init; }

    /// <summary>Spindle speed n, in revolutions a minute.</summary>
    public double? Rpm { get; init; }

    /// <summary>Length of the pass.</summary>
    public double? LengthMm { get; init; }

    /// <summary>Nose radius rn of the tool.</summary>
    public double? NoseRadiusMm { get; init; }

    /// <summary>Efficiency of the drive, from 0 to 1.</summary>
    public double? Efficiency { get; init; }

    /// <summary>Measured chip thickness tc.</summary>
    public double? ChipMm { get; init; }

    /// <summary>Measured chip ratio r = t0/tc.</summary>
    public double? ChipRatio { get; init; }

    /// <summary>Measured length of the chip from one revolution.</summary>
    public double? ChipLengthMm { get; init; }

    /// <summary>A shear angle φ known from elsewhere.</summary>
    public double? ShearAngleDeg { get; init; }

    /// <summary>The model for the shear angle when neither a chip nor an angle is given.</summary>
    public ShearModel? ShearModel { get; init; }

    /// <summary>The constant C of the modified Merchant model.</summary>
    public double? MerchantConstantDeg { get; init; }

    /// <summary>Yield strength / ultimate strength, for Wright's model.</summary>
    public double? StrengthRatio { get; init; }

    /// <summary>Thickness Δy of the shear zone, for the strain rate.</summary>
    public double? ShearZoneMm { get; init; }

    /// <summary>Turning unless given.</summary>
    public CuttingProcess? Process { get; init; }

    /// <summary>The number of teeth N of a milling cutter.</summary>
    public double? Teeth { get; init; }

    /// <summary>Feed per tooth fz, in milling.</summary>
    public double? ToothFeedMm { get; init; }

    /// <summary>Radial width of cut ae, in milling.</summary>
    public double? RadialWidthMm { get; init; }

    /// <summary>Up or down milling.</summary>
    public MillingDirection? Direction { get; init; }

    /// <summary>The whole angle of a drill's point, such as 118°.</summary>
    public double? PointAngleDeg { get; init; }
}
