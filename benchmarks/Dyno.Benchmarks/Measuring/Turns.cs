namespace Dyno.Benchmarks.Measuring;

/// <summary>The runs of Dyno and of a baseline, which take turns so that other load meets them alike.</summary>
internal sealed record Turns<T>(IReadOnlyList<T> Dyno, string BaselineName, IReadOnlyList<T> Baseline)
{
    /// <summary>Prints one figure of both sides as a row.</summary>
    public void Compare(string work, Func<IEnumerable<T>, Figure> figure, Aim? aim = null) =>
        Row.Compare(work, figure(Dyno), BaselineName, figure(Baseline), aim);

    /// <summary>Prints the medians of one quantity as a row.</summary>
    public void Compare(string work, Func<T, double> quantity, string unit, Aim? aim = null) =>
        Compare(work, runs => Figure.Median(runs.Select(quantity), unit), aim);
}

/// <summary>Takes the turns. The variable RUNS overrides their number.</summary>
internal static class Turns
{
    public static async Task<Turns<T>> TakeAsync<T>(
        int runs,
        Func<Task<T>> dyno,
        string baselineName,
        Func<Task<T>> baseline
    )
    {
        if (Environment.GetEnvironmentVariable("RUNS") is { Length: > 0 } given)
            runs = int.Parse(given, CultureInfo.InvariantCulture);
        var ours = new List<T>();
        var theirs = new List<T>();
        while (ours.Count < runs)
        {
            ours.Add(await dyno());
            theirs.Add(await baseline());
        }

        return new(ours, baselineName, theirs);
    }

    public static Task<Turns<T>> WithFirstReleaseAsync<T>(int runs, Func<Build, Task<T>> run) =>
        TakeAsync(runs, () => run(Build.Current), "first release", () => run(Build.FirstRelease));
}
