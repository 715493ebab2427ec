using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Judges a recording that has no edge at all. A steady cut and an amplifier's offset have the same level, so only the
/// way in which the force shakes can tell them apart. Keeps the first samples for that.
/// </summary>
internal sealed class AllCut(double rateHz)
{
    private const int Kept = 24_576;
    private const int Parts = 3;

    /// <summary>A rig that stands idle is seldom recorded for so short a time.</summary>
    private const double LongestDoubtS = 120;

    private const double TinyS = 1;
    private const double LongestTypedS = 10;
    private const int MostTyped = 150;

    private readonly List<ForceVector> samples = [];

    public void Keep(CleanSamples more)
    {
        Span<double> values = stackalloc double[more.Forces.Length];
        for (var at = more.From; at < more.End && samples.Count < Kept; at++)
        {
            for (var force = 0; force < values.Length; force++)
                values[force] = more.Forces[force][at];
            samples.Add(ForceVector.Of(values));
        }
    }

    /// <summary>The whole trace as a cut or a doubt; null when it is idle.</summary>
    public Load? Judge(Trace trace, Hints hints)
    {
        var all = Scatter.Of(trace.Frames);
        var load = new Load(trace.All, all.Mean) { PeakN = trace.Frames.Max(frame => frame.Mean.Length) };
        if (load.HeightN <= all.NoiseN / 5 || samples.Count < 2)
            return null;
        if (hints.CutAboveN is { } given)
            return load.HeightN > given ? load.As(LoadKind.Cut) : null;

        var isFarFromZero = load.HeightN > 20 * trace.QuietN;
        var seconds = trace.Seconds(trace.All);
        var isSmall = seconds <= LongestTypedS || samples.Count <= MostTyped;
        var isTyped = isSmall && all.NoiseN == 0;
        if (
            isTyped
            || (isFarFromZero && seconds <= TinyS)
            || (IsEven(trace, all) && ShakesLikeCut(all.Mean, hints.RevolutionS))
        )
        {
            return load.As(LoadKind.Cut);
        }
        return load.HeightN > 4 * all.NoiseN && seconds <= LongestDoubtS ? load.As(DoubtCode.NoEdge) : null;
    }

    /// <summary>
    /// A spindle that starts on the way, or a converter's flicker, is no cut that goes on throughout.
    /// </summary>
    private static bool IsEven(Trace trace, Scatter all)
    {
        FrameRange Tenth(int i) => new(trace.Count * i / 10, trace.Count * (i + 1) / 10);

        var wanderN = new FrameRange(0, 10).Select(i =>
            Tenth(i).Count > 0 ? Scatter.Of(trace.In(Tenth(i))).WanderN : 0
        );
        return ForceVector.Spread(trace.Slow) < all.Mean.Length / 4
            && wanderN.Max() <= 3 * wanderN.Min() + 0.05 * all.NoiseN
            && all.NoiseN > 0.6 * trace.ResolutionN;
    }

    private static bool IsMains(double hz, double stepHz) =>
        Math.Min(Math.Abs(hz - 50), Math.Abs(hz - 60)) < 1 + 2 * stepHz;

    /// <summary>Throughout, so that a knock or a reset in one part does not count.</summary>
    private bool ShakesLikeCut(ForceVector mean, double revolutionS) =>
        samples.Chunk((samples.Count + Parts - 1) / Parts).All(part => ShakesLikeCut(part, mean, revolutionS));

    private bool ShakesLikeCut(ForceVector[] part, ForceVector mean, double revolutionS)
    {
        var length = Spectrum.SegmentLength(8 * rateHz, part.Length);
        if (length < Spectrum.ShortestSegment)
            return false;
        var direction = mean.Direction;
        var across = new ForceVector(-direction.Y, direction.X, 0).Direction;
        double[] Segment(int first, ForceVector axis) =>
            Array.ConvertAll(part[first..(first + length)], sample => sample.Dot(axis));

        var firsts = Enumerable.Range(0, 2 * part.Length / length - 1).Select(i => i * length / 2);
        var segments = firsts.Select(first => (Segment(first, direction), (double[]?)Segment(first, across)));
        var spectrum = Spectrum.Of(segments, length, rateHz)!;
        var hasTwoForces = direction.Y != 0;
        return (hasTwoForces && RipplesAlongMean(spectrum, mean.Length))
            || (hasTwoForces ? IsAlongMean(spectrum, mean.Length) : IsColoured(spectrum, mean.Length))
            || (revolutionS > 0 ? FollowsSpindle(spectrum, revolutionS) : HasTeeth(spectrum, mean.Length));
    }

    /// <summary>The bands of one octave, above the slow ones that drift fills.</summary>
    private static IEnumerable<Range> Octaves(Spectrum spectrum)
    {
        for (var from = Math.Max(4, (int)(2 / spectrum.StepHz)); 2 * from < spectrum.Fc.Length; from *= 2)
        {
            var holdsMains = (from - 2) * spectrum.StepHz < 60 && (2 * from + 2) * spectrum.StepHz > 50;
            if (!holdsMains || from >= 16)
                yield return from..(2 * from);
        }
    }

    private static bool StandsOut(Spectrum spectrum, Range band, double over, double forceN)
    {
        var density = Quantile.Median(spectrum.Fc[band]);
        return density > over && Math.Sqrt(density * band.Start.Value * spectrum.StepHz) > 0.001 * forceN;
    }

    /// <summary>With one force only: a wide band that stands far above the amplifier's noise.</summary>
    private static bool IsColoured(Spectrum spectrum, double forceN)
    {
        var noise = Quantile.Median(spectrum.Fc[(spectrum.Fc.Length / 2)..]);
        return Octaves(spectrum).Any(band => StandsOut(spectrum, band, 12 * noise, 3 * forceN));
    }

    /// <summary>
    /// A chip changes all forces together, over a wide band. Noise has no direction, and hum is one line.
    /// </summary>
    private static bool IsAlongMean(Spectrum spectrum, double forceN) =>
        Octaves(spectrum).Any(band => StandsOut(spectrum, band, 6 * Quantile.Median(spectrum.Ft![band]), forceN));

    /// <summary>
    /// So does runout, once a turn. A line from elsewhere points within 5° of the force only by chance.
    /// </summary>
    private static bool RipplesAlongMean(Spectrum spectrum, double forceN)
    {
        if (spectrum.Strongest() is not { } line || IsMains(line.Hz, spectrum.StepHz))
            return false;
        var bin = (int)Math.Round(line.Hz / spectrum.StepHz);
        var acrossBeyondNoise = spectrum.Ft![bin] - 3 * Quantile.Median([.. spectrum.Ft]);
        return line.AmplitudeN > 0.002 * forceN
            && spectrum.Fc[bin] > Math.Max(130 * acrossBeyondNoise, 20 * spectrum.Ft[bin]);
    }

    private static bool FollowsSpindle(Spectrum spectrum, double revolutionS)
    {
        var onSpindle = 0.0;
        for (var bin = 2; bin < spectrum.Fc.Length; bin++)
        {
            var turns = bin * spectrum.StepHz * revolutionS;
            if (
                turns > 0.5
                && Math.Abs(turns - Math.Round(turns)) < 0.1
                && !IsMains(bin * spectrum.StepHz, spectrum.StepHz)
            )
            {
                onSpindle += spectrum.Fc[bin];
            }
        }

        return onSpindle > spectrum.Fc[2..].Sum() / 2;
    }

    /// <summary>A cutter's teeth swing the force by a good part of its mean, faster than a spindle turns.</summary>
    private bool HasTeeth(Spectrum spectrum, double forceN) =>
        rateHz >= 500
        && spectrum.Strongest() is { Hz: > 70, Share: > 0.3 } line
        && !IsMains(line.Hz, spectrum.StepHz)
        && line.AmplitudeN > 0.2 * forceN
        && line.AmplitudeN < 5 * forceN;
}
