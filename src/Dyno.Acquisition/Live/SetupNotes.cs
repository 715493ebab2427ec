using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Live;

/// <summary>What the operator should know when a recording begins.</summary>
internal static class SetupNotes
{
    public static IEnumerable<Notice> For(RecordingSetup setup, long? recording)
    {
        var rate =
            setup.RateSource == RateSource.Estimated
                ? ", estimated from their arrival (give --rate or a time column for exact times)"
                : "";
        var channels = string.Join(", ", setup.Channels.Select(channel => channel.Name));
        yield return new(
            Invariant($"{(recording is null ? "Playing" : Invariant($"Recording {recording}:"))} {channels} at ")
                + Invariant($"{setup.RateHz:G7} samples a second{rate}."),
            false
        );
        if (setup.ForcesProblem is { } problem)
        {
            var later = Invariant($"dyno recordings edit {recording} --map … analyses them later.");
            yield return new($"{problem.TrimEnd('.')}. The channels are stored meanwhile; {later}", true);
        }

        if (setup.LowpassProblem is { } lowpass)
            yield return new($"{lowpass} It is left off.", true);
        foreach (var warning in setup.Forces?.Warnings ?? [])
            yield return new(warning, true);
        foreach (var missing in Missing(setup, setup.Settings.Details.Conditions))
            yield return new(missing, false);
    }

    /// <summary>What to give for each per-sample result that these channels and conditions leave absent.</summary>
    public static IEnumerable<string> Missing(RecordingSetup setup, Conditions conditions)
    {
        if (setup.Forces is not { } map)
            return [];
        // Any forces of a possible cut show which results follow.
        var cut = new CutGeometry(conditions);
        var results = CutMechanics.Evaluate(cut, map.ToForces([1000, 10, 10]));
        return MissingInput.For(cut, results, ResultField.PerSample).Select(missing => missing.ForRecording());
    }
}
