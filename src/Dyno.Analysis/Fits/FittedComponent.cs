namespace Dyno.Analysis.Fits;

/// <summary>A force that is fitted against the uncut thickness.</summary>
/// <param name="Symbol">Such as Fc.</param>
/// <param name="Word">What stands before "force" in its name.</param>
/// <param name="KienzleIndex">The c of kc1.1 and mc.</param>
/// <param name="EdgeIndex">The t of Ktc and Kte.</param>
/// <param name="Get">Its mean in N.</param>
internal sealed record FittedComponent(
    string Symbol,
    string Word,
    string KienzleIndex,
    string EdgeIndex,
    Func<FitPoint, double?> Get
)
{
    public static FittedComponent Cutting { get; } = new("Fc", "cutting", "c", "t", point => point.Fc);

    public static FittedComponent Thrust { get; } = new("Ft", "thrust", "f", "f", point => point.Ft);

    /// <summary>The index f is released as that of the thrust force, so the feed force has ff.</summary>
    public static FittedComponent Feed { get; } = new("Ff", "feed", "ff", "ff", point => point.Forces.Ff);

    public static FittedComponent Passive { get; } = new("Fp", "passive", "p", "p", point => point.Forces.Fp);

    public string Key => Symbol.ToLowerInvariant();

    public string Formula(bool power) =>
        power
            ? $"{Symbol} = k{KienzleIndex}1.1 w t0^(1 − m{KienzleIndex})"
            : $"{Symbol} / w = K{EdgeIndex}c t0 + K{EdgeIndex}e";

    public Coefficient[] KienzleCoefficients(Line? law) =>
        [
            new(
                $"k{KienzleIndex}11_n_mm2",
                $"k{KienzleIndex}1.1",
                $"Specific {Word} force at 1 × 1 mm",
                "N/mm²",
                law?.At(1).Y,
                law?.At(1).Y * law?.Fit.HalfWidth(1)
            ),
            new(
                $"m{KienzleIndex}",
                $"m{KienzleIndex}",
                $"Exponent of the {Word} force",
                "",
                1 - law?.Fit[1],
                law?.Fit.HalfWidth(0, 1)
            ),
        ];

    public Coefficient[] EdgeCoefficients(Line? law) =>
        [
            new(
                $"k{EdgeIndex}c_n_mm2",
                $"K{EdgeIndex}c",
                $"Shearing coefficient of the {Word} force",
                "N/mm²",
                law?.Fit[1],
                law?.Fit.HalfWidth(0, 1)
            ),
            new(
                $"k{EdgeIndex}e_n_mm",
                $"K{EdgeIndex}e",
                $"Edge coefficient of the {Word} force",
                "N/mm",
                law?.Fit[0],
                law?.Fit.HalfWidth(1)
            ),
        ];
}
