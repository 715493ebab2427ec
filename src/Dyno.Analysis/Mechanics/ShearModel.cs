namespace Dyno.Analysis.Mechanics;

/// <summary>
/// A theory that predicts the shear angle where no chip was measured. <see cref="ShearModels"/> has the formulas.
/// </summary>
public enum ShearModel
{
    /// <summary>Least cutting energy.</summary>
    Merchant,

    /// <summary>Least energy, with a shear strength that rises with the normal stress.</summary>
    MerchantModified,

    /// <summary>A slip-line field in a rigid, perfectly plastic chip.</summary>
    LeeShaffer,

    /// <summary>The chip slowed by friction as it turns along the rake face.</summary>
    Kronenberg,

    /// <summary>From the ratio of the work's yield strength to its ultimate strength.</summary>
    Wright,
}
