using System.Text.Json;

namespace Dyno.Benchmarks.Measuring;

/// <summary>One version of Dyno, as the commands that start its program and its benchmark program.</summary>
internal sealed record Build(string[] Dyno, string[] Benchmarks)
{
    private const string BenchmarksFile = "Dyno.Benchmarks.dll";

    /// <summary>The program that the variable DYNO names, or else the one that was built with this one.</summary>
    public static Build Current =>
        new(
            Environment.GetEnvironmentVariable("DYNO") is { Length: > 0 } given
                ? [given]
                : Hosted(AppContext.BaseDirectory, "dyno.dll"),
            Hosted(AppContext.BaseDirectory, BenchmarksFile)
        );

    /// <summary>As benchmarks/build-first-release leaves it.</summary>
    public static Build FirstRelease
    {
        get
        {
            var folder = Environment.GetEnvironmentVariable("FIRST_RELEASE")
                ?? throw new InvalidOperationException("This needs the first release. Run it with scripts/benchmark.");
            return new(
                [Path.Combine(folder, "tool", "dyno")],
                Hosted(Path.Combine(folder, "benchmarks"), BenchmarksFile)
            );
        }
    }

    public Task<Finished> RunAsync(params string[] args) => Finished.RunAsync([.. Dyno, .. args]);

    /// <summary>What <c>dyno cuts</c> or <c>dyno recordings</c> lists.</summary>
    public async Task<List<JsonElement>> ListAsync(string command, string store)
    {
        var run = await RunAsync(command, "--data", store, "--json");
        return [.. JsonElement.Parse(run.Output).EnumerateArray()];
    }

    private static string[] Hosted(string folder, string assembly) =>
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(folder, assembly)];
}
