namespace Dyno.Analysis.Problems;

internal static class ProblemLists
{
    /// <summary>The sentences for the command line.</summary>
    public static IReadOnlyList<string> Messages(this IEnumerable<Problem> problems) =>
        [.. problems.Select(problem => problem.Message)];
}
