using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>What the channels read under one load.</summary>
/// <param name="Channels">As the source sends them.</param>
/// <param name="Means">For each channel.</param>
/// <param name="Course">The same for each of up to 16 equal slices of the time. NaN where a slice has no value.</param>
/// <param name="Noise">For each channel, the standard deviation within a slice.</param>
internal sealed record MeanReading(
    IReadOnlyList<Channel> Channels,
    IReadOnlyList<double> Means,
    IReadOnlyList<double[]> Course,
    IReadOnlyList<double> Noise
);

/// <summary>Averages channels over any length of time in fixed memory, and notes whether they moved.</summary>
internal sealed class Averager(IReadOnlyList<Channel> channels)
{
    private const int FewestSamples = 3;
    private const int MostSlices = 16;

    private List<Moments[]> slices = [];
    private Moments[] open = new Moments[channels.Count];
    private long openRows;
    private long sliceRows = FewestSamples;

    public IReadOnlyList<Channel> Channels => channels;

    /// <summary>One column for each channel.</summary>
    public void Add(IReadOnlyList<double[]> columns)
    {
        var rows = columns.Count > 0 ? columns[0].Length : 0;
        for (var row = 0; row < rows; row++)
        {
            for (var c = 0; c < open.Length; c++)
            {
                if (double.IsFinite(columns[c][row]))
                    open[c] = open[c].With(new Moments(1, columns[c][row], 0));
            }

            if (++openRows == sliceRows)
                CloseSlice();
        }
    }

    /// <summary>Null until there are enough samples. A channel with none reads 0.</summary>
    public MeanReading? Result()
    {
        var totals = slices.Aggregate(open, Joined);
        if (!totals.Any(total => total.Count >= FewestSamples))
            return null;
        var course = slices.Select(slice => Array.ConvertAll(slice, part => part.Count > 0 ? part.Mean : double.NaN));
        return new(
            channels,
            [.. totals.Select(total => total.Mean)],
            [.. course],
            [.. Enumerable.Range(0, channels.Count).Select(NoiseOf)]
        );
    }

    private static Moments[] Joined(Moments[] one, Moments[] other) => [.. one.Zip(other, (a, b) => a.With(b))];

    private double NoiseOf(int channel)
    {
        var freedom = slices.Sum(slice => Math.Max(0, slice[channel].Count - 1));
        return Math.Sqrt(slices.Sum(slice => slice[channel].Squares) / Math.Max(1, freedom));
    }

    private void CloseSlice()
    {
        slices.Add(open);
        open = new Moments[channels.Count];
        openRows = 0;
        if (slices.Count < MostSlices)
            return;
        slices = [.. slices.Chunk(2).Select(pair => Joined(pair[0], pair[1]))];
        sliceRows *= 2;
    }

    /// <summary>A count, a mean and the sum of squared deviations, joined by Chan's formula.</summary>
    private readonly record struct Moments(long Count, double Mean, double Squares)
    {
        public Moments With(Moments other)
        {
            if (other.Count == 0)
                return this;
            var count = Count + other.Count;
            var step = other.Mean - Mean;
            var share = (double)other.Count / count;
            return new(count, Mean + step * share, Squares + other.Squares + step * step * Count * share);
        }
    }
}
