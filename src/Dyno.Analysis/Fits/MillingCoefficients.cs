namespace Dyno.Analysis.Fits;

/// <summary>
/// The linear edge-force model of a tooth: force = depth × (Kc h + Ke), tangentially, radially and axially. Each Kc is
/// in N/mm² and each Ke in N/mm. The axial pair is null where no axial force was measured.
/// </summary>
internal sealed record MillingCoefficients(double Ktc, double Kte, double Krc, double Kre, double? Kac, double? Kae);
