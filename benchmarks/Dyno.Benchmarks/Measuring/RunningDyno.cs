using System.Diagnostics;
using System.Text.Json;

namespace Dyno.Benchmarks.Measuring;

/// <summary>The built <c>dyno</c> as a process that serves on a free loopback port.</summary>
internal sealed class RunningDyno(Process process, HttpClient http) : IDisposable
{
    public HttpClient Http => http;

    public Func<Cost> Watch() => Cost.Watch(process);

    public long ResidentBytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64;
        }
    }

    /// <summary>Runs a command that ends by itself, on this console, and returns its exit status.</summary>
    public static async Task<int> RunAsync(params string[] args)
    {
        using var process = Process.Start(Command(Build.Current, args))!;
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    public static Task<RunningDyno> StartAsync(Build build, params string[] args) => LaunchAsync(build, [], args);

    public static Task<RunningDyno> StartAsync(Dictionary<string, string> variables, params string[] args) =>
        LaunchAsync(Build.Current, variables, args);

    private static async Task<RunningDyno> LaunchAsync(Build build, Dictionary<string, string> variables, string[] args)
    {
        var start = Command(build, [.. args, "--urls", "http://127.0.0.1:0"]);
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var process = Process.Start(start)!;
        var url = new TaskCompletionSource<string>();
        var said = "";
        void Read(object sender, DataReceivedEventArgs line)
        {
            said = line.Data ?? said;
            if (line.Data?.Split("Dashboard: ") is [_, var address])
                url.TrySetResult(address);
        }

        process.OutputDataReceived += Read;
        process.ErrorDataReceived += Read;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return await Task.WhenAny(url.Task, process.WaitForExitAsync()) == url.Task
            ? new(
                process,
                new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new(await url.Task) }
            )
            : throw new InvalidOperationException($"dyno ended before it served: {said}");
    }

    /// <summary>
    /// Median milliseconds to the last byte. The paths take turns, so that other load on the PC meets them alike.
    /// </summary>
    public async Task<double[]> TimeAsync(int rounds, params string[] paths)
    {
        var times = Array.ConvertAll(paths, _ => new List<double>());
        for (var round = -rounds; round < rounds; round++)
        {
            foreach (var (path, taken) in paths.Zip(times))
            {
                var start = Stopwatch.GetTimestamp();
                await http.GetByteArrayAsync(path);

                // The first half lets the JIT compiler finish.
                if (round >= 0)
                    taken.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return Array.ConvertAll(times, taken => taken.Percentile(50));
    }

    /// <summary>The milliseconds that one request after the other takes, with no warming up.</summary>
    public async Task<double> TimeOnceAsync(params string[] paths)
    {
        var start = Stopwatch.GetTimestamp();
        foreach (var path in paths)
            await http.GetByteArrayAsync(path);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public async Task<List<JsonElement>> ListAsync(string path) =>
        [.. JsonElement.Parse(await http.GetStringAsync(path)).EnumerateArray()];

    /// <summary>Waits until the store has one recording with all that was sent, and checks its cuts.</summary>
    public async Task RequireStoredAsync(Truth truth)
    {
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < TimeSpan.FromSeconds(30) && !await HasStoredAsync(truth))
            await Task.Delay(50);
        truth.Require((await ListAsync("/api/recordings")).Single(), await ListAsync("/api/cuts"));
    }

    public async Task<bool> HasStoredAsync(Truth truth) =>
        (await ListAsync("/api/recordings")).Sum(stored => stored.GetProperty("samples").GetInt64()) >= truth.Samples
        && (await ListAsync("/api/cuts")).Count >= truth.Cuts;

    /// <summary>Sends SIGTERM, and returns the exit status.</summary>
    public async Task<int> TerminateAsync()
    {
        Signal("TERM");
        await process.WaitForExitAsync();
        return process.ExitCode;
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", Invariant($"kill -{name} {process.Id}")]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        http.Dispose();
        Kill();
        process.Dispose();
    }

    private static ProcessStartInfo Command(Build build, string[] args) =>
        new(build.Dyno[0], [.. build.Dyno[1..], .. args]);
}
