using System.ComponentModel;
using Dyno.Analysis.Plots;

namespace Dyno.Application.Import;

[Description("The least and greatest value in each step of the axis; null where it has no samples.")]
internal sealed record ColumnPlot(IReadOnlyList<double?> Min, IReadOnlyList<double?> Max);

[Description("Where the plots begin, and their step: in s, or in rows while the file has no time axis.")]
internal sealed record PlotAxis(string Unit, double From, double Step);

/// <summary>Plots of a file whose length is not yet known. The step doubles as needed, and keeps peaks.</summary>
internal sealed class ColumnPlots(string unit, double from, double firstStep)
{
    private const int MostSteps = 1024;

    private List<Extent[]> steps = [];
    private double step = firstStep;

    public PlotAxis Axis => new(unit, from, step);

    /// <param name="placeOf">A row's place on the axis; never decreasing.</param>
    /// <param name="columns">Of equal length.</param>
    public void Add(Func<int, double> placeOf, IReadOnlyList<double[]> columns)
    {
        var rows = columns.Count > 0 ? columns[0].Length : 0;
        if (rows == 0)
            return;
        while (placeOf(rows - 1) - from >= step * MostSteps)
            DoubleStep();
        int StepOf(int row) => Math.Max(0, (int)((placeOf(row) - from) / step));
        for (var first = 0; first < rows; )
        {
            var index = StepOf(first);
            var end = first + 1;
            while (end < rows && StepOf(end) == index)
                end++;
            while (steps.Count <= index)
                steps.Add(new Extent[columns.Count]);
            for (var c = 0; c < columns.Count; c++)
                steps[index][c] += Extent.Of(columns[c].AsSpan(first..end));
            first = end;
        }
    }

    public ColumnPlot Of(int column)
    {
        var extents = steps.ConvertAll(all => all[column]);
        return new(
            extents.ConvertAll(extent => extent.Count > 0 ? extent.Min : (double?)null),
            extents.ConvertAll(extent => extent.Count > 0 ? extent.Max : (double?)null)
        );
    }

    private void DoubleStep()
    {
        steps = [.. steps.Chunk(2).Select(pair => pair.Aggregate((one, next) => [.. one.Zip(next, (a, b) => a + b)]))];
        step *= 2;
    }
}

/// <summary>Plots the channels against time and, in case the file has none, against the row's number.</summary>
internal sealed class FilePlots
{
    private long rowsSeen;

    public ColumnPlots ByRow { get; } = new("row", 1, 1);

    public ColumnPlots? ByTime { get; private set; }

    public void Add(IReadOnlyList<double[]> channels)
    {
        ByRow.Add(row => rowsSeen + row + 1, channels);
        rowsSeen += channels.Count > 0 ? channels[0].Length : 0;
    }

    public void Add(Analysis.Sampling.RawBlock block)
    {
        // Two samples a step, so that a clock's jitter leaves none empty.
        ByTime ??= new("s", block.Time[0], 2 / block.Setup.RateHz);
        ByTime.Add(row => block.Time[row], block.Channels);
    }
}
