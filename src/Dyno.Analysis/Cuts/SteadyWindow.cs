using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Cuts;

/// <summary>
/// Finds where a cut is steady: from where its smoothed force first stays within the scatter about the trend of its
/// middle, to where it last does. The limit is set by the scatter, so noise is not trimmed until it looks small.
/// </summary>
internal static class SteadyWindow
{
    private const double NarrowestBand = 0.003;
    private const double LongestStrokeS = 0.9;
    private const double ShortestDetourS = 0.4;

    /// <summary>
    /// An end that keeps within this share of the level has no entry or exit, as where a file begins.
    /// </summary>
    private const double OpenEndBand = 0.01;

    /// <param name="frames">The cut in frames of equal length.</param>
    /// <param name="clock">Their length.</param>
    /// <param name="revolution">Samples in one turn of the spindle, where known.</param>
    /// <returns>The window, and whether it is only the longest of several steady parts.</returns>
    public static (SampleRange Range, bool IsOneOfSeveral) Find(
        ReadOnlySpan<Frame> frames,
        FrameClock clock,
        double? revolution
    )
    {
        var isStroke = frames.Length < clock.Frames(LongestStrokeS, 8);
        var contacts = WholeContacts(frames);
        var (first, end) = contacts ?? (isStroke ? Top(frames) : Plateau(frames));
        var steady = frames[first..end];
        var part =
            contacts is null && !isStroke
                ? Detours.LongestPartWithout(Smoothed(steady, clock.Frames(0.1)), clock.Frames(ShortestDetourS, 5))
                : null;
        if (part is var (from, to))
            steady = steady[from..to];
        return (WholeTurns(new SampleRange(steady[0].First, steady[^1].End), revolution), part is not null);
    }

    private static SampleRange WholeTurns(SampleRange range, double? revolution)
    {
        if (revolution is not { } turn || range.Count < turn || turn < 2)
            return range;
        var whole = (long)Math.Round(Math.Floor(range.Count / turn) * turn);
        var start = range.First + (range.Count - whole) / 2;
        return new SampleRange(start, start + whole);
    }

    /// <summary>
    /// Where the force keeps falling away, as on a slotted bar or in rock, the window runs from one new contact to
    /// another, so that it holds the dips in their true share. Null for any other cut.
    /// </summary>
    private static (int First, int End)? WholeContacts(ReadOnlySpan<Frame> frames)
    {
        var force = Smoothed(frames, reach: 0);
        var mean = force.Average();
        var margin = force.Length / 12;
        var contacts = new List<int>();
        var isOut = false;
        for (var i = margin; i < force.Length - margin; i++)
        {
            if (isOut && force[i] > mean)
                contacts.Add(i);
            isOut = force[i] < (isOut ? mean : 0.7 * mean);
        }

        var isThroughout = contacts.Count >= 4 && contacts[^1] - contacts[0] > force.Length / 2;
        return isThroughout ? (contacts[0], contacts[^1]) : null;
    }

    /// <summary>A stroke is mostly entry and exit, and has only its top.</summary>
    private static (int First, int End) Top(ReadOnlySpan<Frame> frames)
    {
        var force = Smoothed(frames, reach: 0);
        var high = 0.7 * force.Max();
        var least = 0.97 * force.Where(value => value >= high).Median();
        var first = Array.FindIndex(force, value => value >= least);
        if (first < 0)
            return (0, force.Length);
        var end = Array.FindLastIndex(force, value => value >= least) + 1;
        var margin = end - first >= 5 ? 1 : 0;
        return (first + margin, end - margin);
    }

    private static (int First, int End) Plateau(ReadOnlySpan<Frame> frames)
    {
        var count = frames.Length;
        var reach = Math.Max(1, count / 60);
        var force = Smoothed(frames, reach);

        // A line through the medians of the two halves of the middle follows wear or a taper, and ignores a knock.
        var from = count * 3 / 10;
        var half = count / 2;
        var to = count * 7 / 10;
        var early = force[from..half].Median();
        var late = force[half..to].Median();
        var slope = (late - early) / ((to - from) / 2.0);
        var level = (early + late) / 2;
        double[] Residuals(double tilt) =>
            [.. force.Select((value, i) => Math.Abs(value - level - tilt * (i - half + 0.5)))];
        var flat = Residuals(0);
        var tilted = Residuals(slope);
        var residuals = tilted[from..to].Median() < 0.5 * flat[from..to].Median() ? tilted : flat;
        var band = Math.Max(4.5 * residuals[(count / 5)..(count - count / 5)].Median(), NarrowestBand * level);
        band = Math.Min(band, Math.Max(3 * 4.5 * residuals[from..to].Median(), NarrowestBand * level));

        // A face or a taper is seldom quite straight, and a piece of it must not pass for a steady part.
        var rise = Math.Abs(slope) * count;
        if (residuals == tilted && rise > Steadiness.MostChange * level)
            band = Math.Max(band, 0.15 * rise);

        var stay = Math.Max(2, count / 12);
        var margin = reach + Math.Max(1, count / 40);
        int Trimmed(bool isOpen) => Math.Min((isOpen ? 0 : FirstStay(residuals, band, stay)) + margin, count * 9 / 20);

        var beginsOpen = flat[..half].Max() <= OpenEndBand * level;
        var endsOpen = flat[half..].Max() <= OpenEndBand * level;
        var first = Trimmed(beginsOpen);
        Array.Reverse(residuals);
        return (first, count - Trimmed(endsOpen));
    }

    /// <summary>The moving mean of the force along its own mean direction.</summary>
    private static double[] Smoothed(ReadOnlySpan<Frame> frames, int reach)
    {
        var direction = Scatter.Of(frames).Mean.Direction;
        var sums = new double[frames.Length + 1];
        for (var i = 0; i < frames.Length; i++)
            sums[i + 1] = sums[i] + frames[i].Mean.Dot(direction);
        var smoothed = new double[frames.Length];
        for (var i = 0; i < smoothed.Length; i++)
        {
            var from = Math.Max(0, i - reach);
            var to = Math.Min(frames.Length, i + reach + 1);
            smoothed[i] = (sums[to] - sums[from]) / (to - from);
        }

        return smoothed;
    }

    private static int FirstStay(double[] residuals, double band, int stay)
    {
        var first = 0;
        for (var i = 0; i < residuals.Length / 2 && i - first < stay; i++)
            first = residuals[i] > band ? i + 1 : first;
        return first < residuals.Length / 2 - 1 ? first : residuals.Length / 8;
    }
}
