using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Verdicts;

/// <summary>Where doubtful loads lie, and how they are told.</summary>
internal static class Doubts
{
    public static SampleRange Range(this Doubt doubt) => new(doubt.FirstSample, doubt.EndSample);

    public static Problem Warning(this Doubt doubt) =>
        new(
            "doubtful-load",
            $"The load from {doubt.StartS:0.00} to {doubt.EndS:0.00} s may be a cut, but is not counted. {doubt.Reason}"
        );

    /// <summary>One warning for all, or none.</summary>
    public static IReadOnlyList<Problem> Warnings(this IReadOnlyList<Doubt> doubts) =>
        doubts.Count switch
        {
            0 => [],
            1 => [new Problem("doubtful-loads", $"1 load may be a cut, but is not counted.")],
            var count => [new Problem("doubtful-loads", $"{count} loads may be cuts, but are not counted.")],
        };
}
