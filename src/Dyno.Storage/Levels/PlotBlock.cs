using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Storage.Levels;

/// <summary>Consecutive samples of any columns, with no gap among them. A column may be absent.</summary>
internal sealed record PlotBlock(long First, double[] Time, double[]?[] Columns, bool AfterGap)
{
    public long End => First + Time.Length;

    public static PlotBlock Of(ResultBlock block) =>
        new(block.Source.First, block.Time, block.Columns, block.Source.AfterGap);

    public static PlotBlock Of(RawBlock block) =>
        new(block.First, block.Time, block.Channels, block.GapBefore is not null);
}
