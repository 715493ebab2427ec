namespace Dyno.Simulator.Cutting;

/// <summary>Everything that moves one cut's forces about their means. Each part has a mean of zero.</summary>
internal sealed class Fluctuation
{
    /// <summary>The correlation of the grain in Fc and Ft, and √(1 − that²).</summary>
    private const double GrainShared = 0.8;
    private const double GrainOwn = 0.6;

    private readonly TurningModel cut;
    private readonly Random random;
    private readonly double stepS;
    private readonly Grain grain;
    private readonly Grain thrustGrain;
    private readonly double spindlePhase;
    private readonly double chatterPhase;
    private readonly Teeth? teeth;
    private readonly double toothHeight;
    private double toothS;
    private double toothAgeS;

    public Fluctuation(TurningModel cut, double rateHz, Random random)
    {
        this.cut = cut;
        this.random = random;
        stepS = 1 / rateHz;
        grain = new Grain(rateHz, random);
        thrustGrain = new Grain(rateHz, random);
        spindlePhase = Math.Tau * random.NextDouble();
        chatterPhase = Math.Tau * random.NextDouble();
        teeth = cut.ChipType switch
        {
            ChipType.BuiltUpEdge => new(PeriodS: 0.12, Jitter: 0.6, Height: 0.12),
            ChipType.Discontinuous => new(PeriodS: 0.012, Jitter: 0.5, Height: 0.5),
            // One segment for each t0 of travel.
            ChipType.Serrated => new(
                Math.Max(cut.UncutMm / (cut.SpeedMMin * 1000 / 60), 2e-5),
                Jitter: 0.05,
                Height: 0.3
            ),
            _ => null,
        };

        // An amplifier's anti-alias filter (second order, at 0.4 of the rate) weakens teeth that it cannot resolve.
        if (teeth is not null)
            toothHeight = teeth.Height / Math.Sqrt(1 + Math.Pow(1 / (teeth.PeriodS * 0.4 * rateHz), 4));
    }

    /// <summary>The next sample's departures from the mean, as fractions of it.</summary>
    public (double Fc, double Ft) Next(double intoCutS)
    {
        var shared = grain.Next();
        var own = thrustGrain.Next();
        var common = NextTooth() + cut.Plan.RunOut * Math.Sin(Math.Tau * cut.SpindleHz * intoCutS + spindlePhase);
        if (cut.Plan.ChatterHz is { } chatterHz)
            common += cut.Plan.ChatterAmplitude * Math.Sin(Math.Tau * chatterHz * intoCutS + chatterPhase);
        return (common + shared, common + GrainShared * shared + GrainOwn * own);
    }

    private double NextTooth()
    {
        if (teeth is null)
            return 0;
        toothAgeS += stepS;
        while (toothAgeS >= toothS)
        {
            toothAgeS -= toothS;
            toothS = teeth.PeriodS * (1 + teeth.Jitter * (2 * random.NextDouble() - 1));
        }

        return toothHeight * (toothAgeS / toothS - 0.5);
    }

    /// <summary>
    /// A sawtooth: the force climbs by Height and collapses, in periods that vary by the fraction Jitter.
    /// </summary>
    private sealed record Teeth(double PeriodS, double Jitter, double Height);
}
