using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Problems;

/// <summary>An answer whose sentences are also known as data. Over HTTP they are sent as both.</summary>
internal interface IHasProblems
{
    IReadOnlyList<Problem> Problems { get; }
}

internal static class ProblemLists
{
    /// <summary>The sentences for the command line.</summary>
    public static IReadOnlyList<string> Messages(this IEnumerable<Problem> problems) =>
        [.. problems.Select(problem => problem.Message)];
}
