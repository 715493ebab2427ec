using Dyno.Analysis.Problems;
using static Dyno.Analysis.Mechanics.Angle;

namespace Dyno.Analysis.Mechanics;

/// <summary>
/// The shear angle φ by each <see cref="ShearModel"/>, from the rake angle α and friction angle β, in degrees.
/// </summary>
public static class ShearModels
{
    /// <summary>φ = 45° + α/2 − β/2.</summary>
    public static double Merchant(double rake, double frictionAngle) => MerchantModified(rake, frictionAngle, 90);

    /// <summary>φ = (C + α − β)/2, where τ = τ0 + kσ and C = arccot k.</summary>
    public static double MerchantModified(double rake, double frictionAngle, double constant) =>
        (constant + rake - frictionAngle) / 2;

    /// <summary>C = 2φ + β − α: the constant with which the modified model gives a measured shear angle.</summary>
    public static double MerchantConstant(double shearAngle, double rake, double frictionAngle) =>
        2 * shearAngle + frictionAngle - rake;

    /// <summary>φ = 45° + α − β.</summary>
    public static double LeeShaffer(double rake, double frictionAngle) => 45 + rake - frictionAngle;

    /// <summary>φ from the chip reduction ξ = exp(μ (π/2 − α)).</summary>
    public static double Kronenberg(double rake, double frictionAngle) =>
        Orthogonal.ShearAngle(Math.Exp(-Tan(frictionAngle) * double.DegreesToRadians(90 - rake)), rake);

    /// <summary>φ = (α + asin(k (1 + sin α) − sin α)) / 2, with k = yield strength / ultimate strength.</summary>
    public static double Wright(double rake, double strengthRatio) =>
        (rake + Asin(Math.Min(1, strengthRatio * (1 + Sin(rake)) - Sin(rake)))) / 2;

    /// <summary>The model's name in options and results, such as <c>lee-shaffer</c>.</summary>
    public static string Name(this ShearModel model) =>
        model switch
        {
            ShearModel.Merchant => "merchant",
            ShearModel.MerchantModified => "merchant-modified",
            ShearModel.LeeShaffer => "lee-shaffer",
            ShearModel.Kronenberg => "kronenberg",
            ShearModel.Wright => "wright",
            _ => throw new ArgumentOutOfRangeException(nameof(model)),
        };

    /// <summary>
    /// The model's angle. Null where it has no solution, or lacks its constant in <paramref name="conditions"/>.
    /// </summary>
    internal static double? Solve(this ShearModel model, double rake, double? frictionAngle, Conditions conditions)
    {
        double? angle = (model, frictionAngle) switch
        {
            (ShearModel.Merchant, { } beta) => Merchant(rake, beta),
            (ShearModel.MerchantModified, { } beta) when conditions.MerchantConstantDeg is { } c => MerchantModified(
                rake,
                beta,
                c
            ),
            (ShearModel.LeeShaffer, { } beta) => LeeShaffer(rake, beta),
            (ShearModel.Kronenberg, { } beta) => Kronenberg(rake, beta),
            (ShearModel.Wright, _) when conditions.StrengthRatio is { } k => Wright(rake, k),
            _ => null,
        };
        return angle is { } found && IsPossible(found, rake) ? found : null;
    }

    /// <summary>The setting that the model needs and that is missing in <paramref name="conditions"/>.</summary>
    internal static Wording? MissingConstant(this ShearModel model, Conditions conditions) =>
        model switch
        {
            ShearModel.MerchantModified when conditions.MerchantConstantDeg is null => Say.Setting("merchant-constant"),
            ShearModel.Wright when conditions.StrengthRatio is null => Say.Setting("strength-ratio"),
            _ => null,
        };

    /// <summary>
    /// The shear plane must rise into the work ahead of the edge and of the rake face. The margin absorbs rounding.
    /// </summary>
    internal static bool IsPossible(double shearAngle, double rake) =>
        shearAngle > 1e-9 && shearAngle < Steepest(rake) - 1e-9;

    internal static double Steepest(double rake) => Math.Min(90, 90 + rake);
}
