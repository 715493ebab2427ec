using System.Diagnostics;

namespace Dyno.Benchmarks;

/// <summary>
/// A program that has run to its end under GNU time, which alone knows the peak memory of a process that is gone.
/// </summary>
internal sealed record Finished(Cost Cost, string Output)
{
    public double Number => double.Parse(Output, CultureInfo.InvariantCulture);

    public static Task<Finished> DynoAsync(params string[] args) =>
        RunAsync([Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Beside("dyno.dll"), .. args]);

    /// <summary>Runs a script of benchmarks/baselines.</summary>
    public static Task<Finished> PythonAsync(string script, params string[] args) =>
        RunAsync([Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3", Beside(script), .. args]);

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    private static async Task<Finished> RunAsync(string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["--format", "\n%U %S %M", .. command])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        var wallS = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {said[1]}");
        var used = Array.ConvertAll(said[1].TrimEnd().Split('\n')[^1].Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        return new(new Cost(wallS, used[0] + used[1], used[2] * 1024 / 1e6), said[0]);
    }
}
