namespace Dyno.Analysis.MilledCuts;

/// <summary>Finds vibration between the multiples of the spindle's frequency, which no tooth explains.</summary>
internal static class MillingChatter
{
    private const double SlowestHz = 50;

    /// <summary>Of the force's RMS. The mean would be no measure, for a narrow cut has hardly any.</summary>
    private const double LeastShare = 0.1;

    /// <summary>A spindle's speed wanders by about this share.</summary>
    private const double Wander = 0.003;

    public static SpectralLine? In(Excerpt excerpt, LineSpectrum spectrum, double spindleHz)
    {
        bool IsMultiple(double hz, double slackHz) =>
            Math.Abs(Math.IEEERemainder(hz, spindleHz)) <= Math.Min(0.2 * spindleHz, slackHz);
        bool IsForced(SpectralLine line) => IsMultiple(line.Hz, 1.5 * spectrum.ResolutionHz + Wander * line.Hz);

        // Harmonics beyond half the sample rate fold back, no stronger than those just below it.
        var rateHz = excerpt.RateHz;
        var foldedN = spectrum
            .Lines.Where(line => IsForced(line) && line.Hz > rateHz / 5)
            .Select(line => 1.5 * line.AmplitudeN)
            .FirstOrDefault();
        bool IsAlias(SpectralLine line) =>
            line.AmplitudeN <= foldedN
            && new[] { rateHz - line.Hz, rateHz + line.Hz, 2 * rateHz - line.Hz, 2 * rateHz + line.Hz }.Any(hz =>
                IsMultiple(hz, spectrum.ResolutionHz)
            );

        var leastN = LeastShare * excerpt.RmsN();
        return spectrum
            .Lines.Where(line => line.Hz > SlowestHz && line.AmplitudeN > leastN && !IsForced(line) && !IsAlias(line))
            .Select(line => (SpectralLine?)line)
            .FirstOrDefault();
    }
}
