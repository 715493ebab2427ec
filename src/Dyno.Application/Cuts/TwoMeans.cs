using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Cuts;

/// <summary>
/// A result that is not linear in the forces, such as a resultant, has two averages. They part when the forces
/// fluctuate.
/// </summary>
/// <param name="Key">The result's.</param>
/// <param name="FromMeanForces">The cut's result.</param>
/// <param name="MeanOfSamples">The mean over the steady window of what plots and exports give for each sample.</param>
internal sealed record TwoMeans(string Key, double FromMeanForces, double MeanOfSamples)
{
    /// <summary>A smaller share cannot be seen on a plot.</summary>
    private const double Visible = 0.01;

    /// <summary>The results whose two averages differ visibly.</summary>
    public static IReadOnlyList<TwoMeans> Of(Store store, Cut cut)
    {
        var recording = new AnalysedRecording(store, cut.Recording!.Value);
        var extents = new Extent[ResultBlock.Width];
        foreach (var block in recording.Results(recording.Raw.RangeOf(cut.Steady), fleeting: true))
        {
            for (var i = 0; i < extents.Length; i++)
                extents[i] += Extent.Of(block.Columns[i]);
        }

        return
        [
            .. cut
                .Process.PerSample()
                .Select(each => (each.Field.Key, Result: each.Field.Get(cut.Results), samples: extents[each.Column]))
                .Where(each => each.Result is not null && each.samples.Count > 0 && !IsLinear(each.Key, cut))
                .Select(each => new TwoMeans(each.Key, each.Result!.Value, each.samples.Mean))
                .Where(two =>
                    Math.Abs(two.MeanOfSamples - two.FromMeanForces) > Visible * Math.Abs(two.FromMeanForces)
                ),
        ];
    }

    private static bool IsLinear(string key, Cut cut) =>
        key switch
        {
            _ when cut.Process != CuttingProcess.Turning => key != "resultant_n",
            "cutting_force_n" or "power_w" => true,
            "thrust_force_n" or "friction_force_n" or "rake_normal_force_n" => cut.Forces.Count < 3,
            _ => false,
        };
}
