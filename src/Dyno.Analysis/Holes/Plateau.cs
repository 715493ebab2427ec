using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Holes;

/// <summary>
/// Finds full engagement as the gently sloping line on which the most of a stroke lies. The middle of the stroke will
/// not do: in a thin plate, entry and breakthrough are most of it.
/// </summary>
internal static class Plateau
{
    // Shares of the stroke's highest level.
    private const double NarrowestBand = 0.012;
    private const double WidestBand = 0.1;
    private const double Lowest = 0.55;
    private const double MostFall = 0.2;

    /// <summary>A level line that merely crosses a ramp or a peak holds less of the stroke than this.</summary>
    private const double LeastShare = 0.15;

    private const int Anchors = 30;
    private const int MostSamples = 400;

    /// <param name="level">The smoothed force, positive in the work.</param>
    /// <param name="lag">The distance at which its noise is independent.</param>
    /// <param name="mostRise">Over the whole stroke, as a share of its highest level.</param>
    /// <returns>From where the force first reaches the line to where it last does, or null.</returns>
    public static (int First, int End)? Find(double[] level, int lag, double mostRise)
    {
        var count = level.Length;
        var top = level.Quantile(0.97);
        if (count < 5 || top <= 0)
        {
            return null;
        }

        var band = Math.Clamp(3 * Noise(level, lag), NarrowestBand * top, WidestBand * top);
        var samples = Spread(count, MostSamples);
        var anchors = Spread(count, Anchors).FindAll(i => level[i] >= Lowest * top);
        List<int> On(int anchor, double slope) =>
            samples.FindAll(i =>
                level[i] >= Lowest * top && Math.Abs(level[i] - level[anchor] - slope * (i - anchor)) <= band
            );

        var best = anchors
            .SelectMany(_ => anchors, (from, to) => (From: from, To: to))
            .Where(pair => pair.From < pair.To)
            .Select(pair => (pair.From, Slope: (level[pair.To] - level[pair.From]) / (pair.To - pair.From)))
            .Where(line => line.Slope * count >= -MostFall * top && line.Slope * count <= mostRise * top)
            .Select(line => On(line.From, line.Slope))
            .MaxBy(on => on.Count);
        if (best is null || best.Count < Math.Max(4, LeastShare * samples.Count))
        {
            return null;
        }

        // The ends of the line lie on the ramps, and would tilt it.
        var inner = best[(best.Count / 8)..(best.Count - best.Count / 8)];
        var (atZero, tilt) = MathNet.Numerics.Fit.Line(
            [.. inner.Select(i => (double)i)],
            [.. inner.Select(i => level[i])]
        );
        if (tilt * count > mostRise * top || tilt * count < -2 * MostFall * top)
        {
            return null;
        }

        var reached = Enumerable.Range(0, count).Where(i => level[i] >= atZero + tilt * i - band).ToList();
        return (reached[0], reached[^1] + 1);
    }

    /// <summary>The median size of a second difference is 0.6745 sqrt(6) deviations, whatever the trend.</summary>
    private static double Noise(double[] level, int lag) =>
        Enumerable
            .Range(2 * lag, Math.Max(0, level.Length - 2 * lag))
            .Select(i => Math.Abs(level[i] - 2 * level[i - lag] + level[i - 2 * lag]))
            .DefaultIfEmpty()
            .Median() / 1.652;

    private static List<int> Spread(int count, int most) =>
        count <= most
            ? [.. Enumerable.Range(0, count)]
            : [.. Enumerable.Range(0, most).Select(i => (int)((i + 0.5) * count / most))];
}
