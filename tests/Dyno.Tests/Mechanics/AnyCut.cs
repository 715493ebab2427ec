using CsCheck;
using Dyno.Analysis.Mechanics;

namespace Dyno.Tests.Mechanics;

/// <summary>
/// A possible cut. Its forces are laid out from a resultant and a friction angle, so both are known beforehand.
/// </summary>
internal sealed record AnyCut(
    double Rake,
    double Beta,
    double Phi,
    double Resultant,
    double Uncut,
    double Width,
    double Speed
)
{
    /// <summary>φ stays ahead of the rake face, and φ + β − α below 90°.</summary>
    public static Gen<AnyCut> Cases { get; } =
        from rake in Between(-40, 45)
        from beta in Between(1, Math.Min(70, 80 + rake))
        from phi in Between(2, Math.Min(85, 88 + rake - beta))
        from resultant in Between(1, 50_000)
        from uncut in Between(0.005, 2)
        from width in Between(0.1, 20)
        from speed in Between(1, 3000)
        select new AnyCut(rake, beta, phi, resultant, uncut, width, speed);

    public double Fc => Resultant * Math.Cos(Radians(Beta - Rake));

    public double Ft => Resultant * Math.Sin(Radians(Beta - Rake));

    public Forces Forces => new(Fc, Ft);

    public Conditions Modelled =>
        new()
        {
            RakeDeg = Rake,
            UncutMm = Uncut,
            WidthMm = Width,
            SpeedMMin = Speed,
        };

    public Conditions Measured => Modelled with { ShearAngleDeg = Phi };

    public static double Radians(double degrees) => degrees * Math.PI / 180;

    /// <summary>Evenly spread, where CsCheck's own doubles favour round numbers.</summary>
    public static Gen<double> Between(double low, double high) =>
        Gen.Int[0, 1_000_000].Select(i => low + (high - low) * i / 1e6);
}
