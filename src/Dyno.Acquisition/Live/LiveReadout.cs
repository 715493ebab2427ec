using Dyno.Analysis.Plots;
using Dyno.Analysis.Signals;

namespace Dyno.Acquisition.Live;

/// <summary>The means of the results between two looks, which are steady enough to read.</summary>
internal sealed class LiveReadout
{
    private readonly Lock gate = new();
    private Extent[] extents = new Extent[ResultBlock.Width];
    private bool cutting;

    public void Add(ResultBlock block)
    {
        lock (gate)
        {
            // A mean over both air and cut would describe neither.
            if (block.Source.Cutting != cutting)
                Array.Clear(extents);
            cutting = block.Source.Cutting;
            for (var i = 0; i < extents.Length; i++)
                extents[i] += Extent.Of(block.Columns[i]);
        }
    }

    /// <summary>In the order of <see cref="SampleResult"/>; null when no sample has come since the last look.</summary>
    public double?[]? Take()
    {
        Extent[] taken;
        lock (gate)
        {
            taken = extents;
            extents = new Extent[ResultBlock.Width];
        }
        var samples = taken.Max(extent => extent.Count);
        if (samples == 0)
            return null;
        var means = Array.ConvertAll(taken, extent => extent.Count * 2 > samples ? extent.Mean : (double?)null);

        // A mean of ratios would be swayed by the samples in which N is small.
        if (means[(int)SampleResult.Mu] is not null && means[(int)SampleResult.N] > 0)
            means[(int)SampleResult.Mu] = means[(int)SampleResult.F] / means[(int)SampleResult.N];
        return means;
    }
}
