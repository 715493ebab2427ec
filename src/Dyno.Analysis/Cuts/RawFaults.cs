using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Cuts;

/// <summary>What is wrong with a cut's samples as they were sent.</summary>
/// <param name="Gaps">The gaps in the cut or at its ends.</param>
/// <param name="Clipped">
/// Each channel that sat at a limit, with the limit and the number of samples there; last, the amplifier's flag.
/// </param>
internal sealed record RawFaults(
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<(Channel Channel, double Limit, long Samples)> Clipped
)
{
    /// <summary>A 24-bit converter, such as the HX711, stops at ±2²³.</summary>
    private const double Limit24Bit = (1 << 23) - 1;
    private const int FewestOnPlateau = 5;

    /// <param name="archive">The recording.</param>
    /// <param name="cut">The cut's samples.</param>
    /// <param name="idleIsNoisy">
    /// Whether the rig shows noise in the air, so that a reading without any is suspect.
    /// </param>
    public static RawFaults Find(ISampleArchive archive, SampleRange cut, bool idleIsNoisy)
    {
        var setup = archive.Setup;
        var gaps = new List<Gap>();
        var channels = setup.RequireForces().UsedChannels.ToArray();
        var extremes = Array.ConvertAll(channels, _ =>
            (Low: new Extreme(double.MaxValue, 0), High: new Extreme(double.MinValue, 0))
        );
        var flag = setup.Channels.ToList().FindIndex(channel => channel.IsSaturationFlag);
        var flagged = 0L;
        foreach (var block in archive.Read(cut with { End = cut.End + 1 }))
        {
            if (block.GapBefore is { Cause: not GapCause.ClockSet } gap)
                gaps.Add(gap);
            flagged += flag < 0 ? 0 : block.Channels[flag].Count(value => value > 0);
            for (var i = 0; i < channels.Length; i++)
            {
                ReadOnlySpan<double> values = block.Channels[channels[i]];
                if (Extent.Of(values) is not (var low, var high, _, > 0))
                    continue;
                extremes[i] = (
                    extremes[i].Low.With(low, values, low < extremes[i].Low.Value),
                    extremes[i].High.With(high, values, high > extremes[i].High.Value)
                );
            }
        }

        var clipped = new List<(Channel, double, long)>();
        foreach (var (channel, (low, high)) in channels.Zip(extremes))
        {
            var atLimit = new[] { high, low }.Where(extreme =>
                Math.Abs(extreme.Value) >= setup.Settings.FullScale * 0.999
                || Math.Abs(extreme.Value) - Limit24Bit is 0 or 1
                || (
                    extreme.Samples >= FewestOnPlateau
                    && extreme.Value != 0
                    && IsPlateau(archive, cut, channel, extreme, high.Value - low.Value, idleIsNoisy)
                )
            );
            clipped.AddRange(
                atLimit.Take(1).Select(extreme => (setup.Channels[channel], extreme.Value, extreme.Samples))
            );
        }

        if (flagged > 0)
            clipped.Add((Channel.Saturated, 1, flagged));
        return new RawFaults(gaps, clipped);
    }

    /// <summary>
    /// Noise thins out towards its extremes; a limit collects far more samples than the reading next to it.
    /// </summary>
    private static bool IsPlateau(
        ISampleArchive archive,
        SampleRange cut,
        int channel,
        Extreme limit,
        double range,
        bool idleIsNoisy
    )
    {
        var nearest = double.MaxValue;
        var neighbours = 0L;
        var arrivals = 0;
        var wasAtLimit = false;
        var nearLimit = 0L;
        foreach (var value in archive.Read(cut).SelectMany(block => block.Channels[channel]))
        {
            var distance = Math.Abs(value - limit.Value);
            arrivals = arrivals + (distance == 0 && !wasAtLimit ? 1 : 0);
            wasAtLimit = distance == 0;
            nearLimit += distance > 0 && distance < range / 200 ? 1 : 0;
            if (distance > 0 && distance <= nearest)
            {
                neighbours = distance < nearest ? 1 : neighbours + 1;
                nearest = distance;
            }
        }

        // A coarse converter also rests on one reading, and so does the crest of a wave that has no noise.
        var coarse = nearest > range / 50 && nearest < range / 2 && neighbours >= FewestOnPlateau;
        return !coarse
            && limit.Samples > 4 * neighbours
            && (idleIsNoisy || (arrivals >= 3 && neighbours <= 2 && nearLimit > 2));
    }

    private readonly record struct Extreme(double Value, long Samples)
    {
        public Extreme With(double value, ReadOnlySpan<double> values, bool beyond) =>
            beyond || value == Value ? new Extreme(value, values.Count(value) + (beyond ? 0 : Samples)) : this;
    }
}
