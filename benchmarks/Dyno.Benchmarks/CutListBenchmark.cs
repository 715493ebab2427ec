using Dyno.Storage;

namespace Dyno.Benchmarks;

/// <summary>The table of cuts must stay quick with years of work in the store.</summary>
internal static class CutListBenchmark
{
    private const int Cuts = 10_000;
    private const double MostMs = 250;

    private static readonly string[] Paths =
    [
        "/api/cuts?limit=100&order=desc",
        "/api/cuts?limit=100&sort=mu",
        "/api/cuts?limit=100&sort=mu&q=insert+7",
        "/api/cuts/facets",
    ];

    public static async Task RunAsync()
    {
        using var folder = new RunFolder();
        using (var store = Store.Open(folder.Path))
        {
            var cut = MadeRecording.Add(store, 30).Cuts[0];
            var random = new Random(1);
            store.Database.Write(_ =>
                Enumerable
                    .Range(1, Cuts - 1)
                    .Select(i =>
                        store.Cuts.Add(
                            cut with
                            {
                                Series = Invariant($"Series {i / 50}"),
                                Notes = Invariant($"Insert {i % 40}"),
                                Results = cut.Results with { Mu = random.NextDouble() },
                            }
                        )
                    )
                    .ToList()
            );
        }

        using var dyno = await RunningDyno.StartAsync(Build.Current, "serve", "--data", folder.Path);
        var times = await dyno.TimeAsync(9, Paths);
        Row.Within("`cuts`: the slowest of four requests over 10,000 cuts", times.Max(), MostMs);
    }
}
