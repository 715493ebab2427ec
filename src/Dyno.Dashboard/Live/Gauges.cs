using Dyno.Acquisition.Live;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Signals;
using Dyno.Dashboard.Api;

namespace Dyno.Dashboard.Live;

/// <summary>
/// Means that are steady enough to read, by result key, with the angles that Merchant's circle needs.
/// </summary>
internal sealed record Readout(
    double TimeS,
    bool Cutting,
    IReadOnlyDictionary<string, double?> Results,
    double? RakeDeg,
    double? FrictionAngleDeg,
    double? ShearAngleDeg,
    string? ShearAngleSource,
    bool ThrustIsResultant
);

/// <summary>
/// The readouts and the spectrum. The pipeline's thread only hands over its blocks; the sender does the work.
/// </summary>
internal sealed class Gauges
{
    private readonly LiveReadout means = new();
    private readonly Lock gate = new();
    private readonly Queue<ResultBlock> recent = new();
    private volatile ResultBlock? last;
    private ResultBlock? lastInSpectrum;
    private int recentSamples;

    public void Add(ResultBlock block)
    {
        lock (gate)
        {
            if (block.Source.AfterGap || block.Source.Setup != last?.Source.Setup)
            {
                recent.Clear();
                recentSamples = 0;
            }

            recent.Enqueue(last = block);
            recentSamples += block.Count;
            while (
                recentSamples - recent.Peek().Count
                >= 2 * Spectrum.SegmentLength(block.Source.Setup.RateHz, int.MaxValue)
            )
            {
                recentSamples -= recent.Dequeue().Count;
            }
        }

        means.Add(block);
    }

    /// <summary>Null when no sample has come since the last one.</summary>
    public Readout? TakeReadout()
    {
        if (means.Take() is not { } values || last is not { } block)
            return null;
        var process = block.Source.Setup.Settings.Process;
        var results = process
            .PerSample()
            .ToDictionary(sample => sample.Field.Key, sample => PlotColumns.Short(values[sample.Column]));
        if (process != CuttingProcess.Turning)
            return new(block.Time[^1], block.Source.Cutting, results, null, null, null, null, ThrustIsResultant: false);
        var cut = new CutGeometry(block.Source.Conditions);

        // In the air the forces have no direction, so only a known shear angle holds.
        var forces = values[(int)SampleResult.Mu] is null
            ? new()
            : new Forces(values[(int)SampleResult.Fc], values[(int)SampleResult.Ft]);
        var angles = CutMechanics.Evaluate(cut, forces);
        return new(
            block.Time[^1],
            block.Source.Cutting,
            results,
            cut.Rake,
            angles.FrictionAngleDeg,
            angles.ShearAngleDeg,
            angles.ShearAngleSource,
            ThrustIsResultant: block.Source.Forces.Length == 3
        );
    }

    /// <summary>
    /// Of the latest samples, in three overlapping segments. Null without enough of them, or new ones.
    /// </summary>
    public SpectrumView? TakeSpectrum()
    {
        ResultBlock[] blocks;
        lock (gate)
            blocks = [.. recent];
        if (blocks is not [.., var newest] || ReferenceEquals(newest, lastInSpectrum))
            return null;
        lastInSpectrum = newest;
        double[]? Joined(SampleField? sample) =>
            sample is not null && blocks.All(block => block.Columns[sample.Column] is not null)
                ? [.. blocks.SelectMany(block => block.Columns[sample.Column]!)]
                : null;
        var setup = newest.Source.Setup;
        var traces = SpectrumView.Traces(setup);
        if (Joined(traces[0]) is not { } first)
            return null;
        var second = Joined(traces.ElementAtOrDefault(1));
        var length = Spectrum.SegmentLength(setup.RateHz, first.Length);
        if (length < Spectrum.ShortestSegment)
            return null;
        var segments = Enumerable
            .Range(0, 3)
            .Select(i => first.Length - i * length / 2)
            .Select(end => (first[(end - length)..end], second?[(end - length)..end]));
        return SpectrumView.Of(Spectrum.Of(segments, length, setup.RateHz)!, newest.Source.Conditions, setup);
    }
}
