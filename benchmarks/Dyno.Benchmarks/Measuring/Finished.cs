using System.Diagnostics;

namespace Dyno.Benchmarks.Measuring;

/// <summary>
/// A program that has run to its end under GNU time, which alone knows the peak memory of a process that is gone.
/// </summary>
internal sealed record Finished(Cost Cost, string Output, string Errors)
{
    public double Number => double.Parse(Output, CultureInfo.InvariantCulture);

    /// <summary>Runs a script of benchmarks/baselines.</summary>
    public static Task<Finished> PythonAsync(string script, params string[] args) =>
        RunAsync([Python("PYTHON"), Beside(script), .. args]);

    /// <summary>The same, with the interpreter that has polars.</summary>
    public static Task<Finished> PolarsAsync(string script, params string[] args) =>
        RunAsync([Python("POLARS_PYTHON"), Beside(script), .. args]);

    public static async Task<Finished> RunAsync(string[] command, int highestStatus = 0)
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
        if (process.ExitCode > highestStatus)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {said[1]}");
        var used = Array.ConvertAll(said[1].TrimEnd().Split('\n')[^1].Split(' '), text =>
            double.Parse(text, CultureInfo.InvariantCulture)
        );
        return new(new Cost(wallS, used[0] + used[1], used[2] * 1024 / 1e6), said[0], said[1]);
    }

    private static string Python(string variable) => Environment.GetEnvironmentVariable(variable) ?? "/usr/bin/python3";

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);
}
