namespace Dyno.Simulator.Cutting;

/// <summary>
/// The linear edge-force model of milling: tangential, radial and axial, for cutting in N/mm² and the edge in N/mm.
/// </summary>
internal sealed record EdgeCoefficients(double Ktc, double Kte, double Krc, double Kre, double Kac, double Kae);
