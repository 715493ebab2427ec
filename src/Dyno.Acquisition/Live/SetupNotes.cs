using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Live;

/// <summary>What the operator should know when a recording begins.</summary>
internal static class SetupNotes
{
    public static IEnumerable<Notice> For(RecordingSetup setup, long? recording)
    {
        Wording estimated =
            $", estimated from their arrival (give {Say.Setting("rate")} or a time column for exact times)";
        var rate = setup.RateSource == RateSource.Estimated ? estimated : Say.Text("");
        var start = Say.Text(recording is null ? "Playing" : Invariant($"Recording {recording}:"));
        var channels = string.Join(", ", setup.Channels.Select(channel => channel.Name));
        Wording begun = $"{start} {channels} at {setup.RateHz:G7} samples a second{rate}.";
        yield return new(new Problem("recording-begun", begun), false);
        if (setup.ForcesProblem is { } problem)
        {
            var later = Say.OnCommandLine(
                $"; dyno recordings edit {recording} {Say.Setting("map")} … analyses them later"
            );
            Wording kept = $"{problem.Wording.WithoutFullStop()}. The channels are still stored{later}.";
            yield return new(problem with { Wording = kept }, true);
        }

        if (setup.LowpassProblem is { } lowpass)
            yield return new(lowpass with { Wording = $"{lowpass} It is left off." }, true);
        foreach (var warning in setup.Forces?.Problems ?? [])
            yield return new(warning, true);
        foreach (var missing in Missing(setup, setup.Settings.Details.Conditions))
            yield return new(missing, false);
    }

    /// <summary>What to give for each per-sample result that these channels and conditions leave absent.</summary>
    public static IEnumerable<Problem> Missing(RecordingSetup setup, Conditions conditions)
    {
        if (setup.Forces is not { } map)
            return [];
        // Any forces of a possible cut show which results follow.
        var cut = new CutGeometry(conditions);
        var results = CutMechanics.Evaluate(cut, map.ToForces([1000, 10, 10]));
        return MissingInput.For(cut, results, ResultField.PerSample).Select(missing => missing.ForRecording());
    }
}
