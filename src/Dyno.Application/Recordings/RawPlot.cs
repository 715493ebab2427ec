using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Recordings;

/// <summary>The measured forces, neither zeroed nor filtered, at a cost that follows the plot's width.</summary>
internal static class RawPlot
{
    private const int ExactSamplesPerPixel = 512;

    /// <summary>The envelope, and what it leaves out if it is not exact.</summary>
    public static (Envelope Envelope, string? Approximate) Of(
        Store store,
        AnalysedRecording recording,
        TimeWindow window,
        int pixels
    )
    {
        var builder = new EnvelopeBuilder(window, pixels, ResultBlock.Width);
        var setup = recording.Raw.Setup;
        var range = recording.Raw.RangeOf(window);
        if (range.Count > (long)ExactSamplesPerPixel * pixels)
            return (FromLevels(store, recording, recording.Plot(window, pixels), range), Approximation(setup));

        var uncorrected = setup.With(setup.Settings with { Zero = ZeroMode.None, LowpassHz = null });
        var asMeasured = new AnalysedRecording(store, store.Recordings.Open(recording.Id, uncorrected));
        foreach (var block in asMeasured.Results(range))
            builder.Add(block.Time, OnlyMeasured(block.Columns, setup), block.Source.AfterGap);
        return (builder.Build(), null);
    }

    private static T?[] OnlyMeasured<T>(T?[] columns, RecordingSetup setup)
        where T : class
    {
        var measured = new T?[ResultBlock.Width];
        foreach (var (_, sample) in setup.Settings.Process.Measured())
            measured[sample.Column] = columns[sample.Column];
        return measured;
    }

    private static string? Approximation(RecordingSetup setup) =>
        setup.LowpassHz is not null
            ? "The peaks that the low-pass removed are missing at this zoom. Zoom in to see them."
        : setup.Settings.Zero == ZeroMode.None ? null
        : setup.RequireForces() is { Process: CuttingProcess.Turning } map
        && (map.IndexOf(Role.Ff), map.IndexOf(Role.Fp)) is (not null, not null)
            ? "At this zoom Ft is estimated from the zero and each cut's mean direction. Zoom in for exact values."
        : "At this zoom the zero is added back once for each pixel. Zoom in for exact values.";

    private static Envelope FromLevels(Store store, AnalysedRecording recording, Envelope corrected, SampleRange range)
    {
        var setup = recording.Raw.Setup;
        var map = recording.Raw.Setup.RequireForces();
        if (setup.Settings.Zero == ZeroMode.None)
            return corrected with { Columns = OnlyMeasured(corrected.Columns, setup) };
        var curve = store.Zeros.Around(recording.Id, range);
        if (map.Process != CuttingProcess.Turning)
        {
            var zeros = Array.ConvertAll(corrected.TimeS, curve.At);
            var columns = new EnvelopeColumn?[ResultBlock.Width];
            foreach (var (role, sample) in map.MeasuredBy())
            {
                var place = map.IndexOf(role)!.Value;
                columns[sample.Column] = Shifted(corrected.Columns[sample.Column], (value, i) =>
                    value + zeros[i][place]
                );
            }

            return corrected with
            {
                Columns = columns,
            };
        }

        var cuts = store.Cuts.Overlapping(recording.Id, range);
        var next = 0;
        var points = Array.ConvertAll(corrected.TimeS, timeS =>
        {
            while (next < cuts.Count && cuts[next].EndS < timeS)
                next++;
            var cut = next < cuts.Count && cuts[next].StartS <= timeS ? cuts[next] : null;
            return (Zero: map.ToForces(curve.At(timeS).ToArray()), Cut: cut);
        });
        return corrected with
        {
            Columns =
            [
                Shifted(corrected.Columns[(int)SampleResult.Fc], (fc, i) => fc + points[i].Zero.Fc),
                Shifted(corrected.Columns[(int)SampleResult.Ft], (ft, i) =>
                    RawThrust(ft, points[i].Zero, points[i].Cut, setup)
                ),
            ],
        };
    }

    private static double? RawThrust(double ft, Forces zero, Cut? cut, RecordingSetup setup)
    {
        var approach = new CutGeometry(cut?.Conditions ?? setup.Settings.Details.Conditions).Approach;
        if (zero is not { Ff: { } ff, Fp: { } fp })
            return ft + (zero.Ft ?? Turning.ThrustForce(zero.Ff, zero.Fp, approach));

        // The levels hold only the length of (Ff, Fp), and a zero is added to the components.
        var angle = cut is null
            ? Math.Atan2(fp, ff)
            : Math.Atan2(cut.Forces[Role.Fp.Name()].MeanN, cut.Forces[Role.Ff.Name()].MeanN);
        return Turning.ThrustForce(ff + ft * Math.Cos(angle), fp + ft * Math.Sin(angle), approach);
    }

    private static EnvelopeColumn? Shifted(EnvelopeColumn? column, Func<double, int, double?> shift)
    {
        if (column is null)
            return null;
        double?[] Each(double?[] values) =>
            [.. values.Select((value, i) => value is { } known ? shift(known, i) : null)];
        var min = Each(column.Min);
        var mean = Each(column.Mean);
        var max = Each(column.Max);
        for (var i = 0; i < mean.Length; i++)
        {
            double?[] all = [min[i], mean[i], max[i]];
            min[i] = all.Min();
            max[i] = all.Max();
        }

        return new(min, mean, max);
    }
}
