namespace Dyno.Tests.Manual;

/// <summary>Runs each page once, for all the tests that look at it.</summary>
[CollectionDefinition(nameof(PageRuns), DisableParallelization = true)]
public sealed class PageRuns : ICollectionFixture<PageRuns>, IDisposable
{
    private readonly Dictionary<string, PageRun> runs = [];

    public void Dispose()
    {
        foreach (var run in runs.Values)
            run.Dispose();
    }

    internal PageRun Of(string name)
    {
        if (!runs.TryGetValue(name, out var run))
        {
            run = new(Page.Read(name));
            runs[name] = run;
        }

        return run;
    }
}
