using System.Diagnostics;
using Dyno.Tests.Influx;

namespace Dyno.Tests.Acquire;

public sealed class BlockedOutputTests : IDisposable
{
    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [SkippableFact]
    public void A_run_whose_output_nobody_reads_records_logs_and_stops_when_told()
    {
        using var dyno = StartBlocked("run", "--urls", "http://127.0.0.1:0", "--pace", "4");
        var log = Path.Combine(lab.Data, "logs", "run.log");
        Storage.StoreRig.Until(() =>
            File.Exists(log) && File.ReadAllText(log).Contains("Cut 2", StringComparison.Ordinal)
        );

        Assert.Equal(0, Terminate(dyno));

        var recording = lab.Call("recordings", "--json").Json[0];
        Assert.Equal(0, recording.GetProperty("lost_samples").GetInt64());
        Assert.Contains(
            Invariant($"Stopped: {recording.GetProperty("samples").GetInt64()} samples"),
            File.ReadAllText(log),
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public void An_export_that_nobody_reads_stops_when_told_and_does_not_claim_success()
    {
        lab.Import(Lab.OneCut.Csv());
        using var dyno = StartBlocked("export", "--recording", "1");
        Storage.StoreRig.Until(() => ThreadNames(dyno).Contains("Output"));

        Assert.Equal(1, Terminate(dyno));
    }

    [SkippableFact]
    public void Output_to_a_full_disk_is_an_error()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux has /dev/full.");
        using var dyno = Shell("exec \"$@\" >/dev/full", ["recordings", "--json"]);

        Assert.Contains("could not be written", dyno.StandardError.ReadToEnd(), StringComparison.Ordinal);
        dyno.WaitForExit();
        Assert.Equal(1, dyno.ExitCode);
    }

    private static IEnumerable<string> ThreadNames(Process dyno)
    {
        try
        {
            var threads = Directory.GetDirectories(Invariant($"/proc/{dyno.Id}/task"));
            return [.. threads.Select(thread => File.ReadAllText(Path.Combine(thread, "comm")).Trim())];
        }
        catch (IOException)
        {
            return [];
        }
    }

    private static int Terminate(Process dyno)
    {
        using var kill = Process.Start("sh", ["-c", Invariant($"kill -TERM {dyno.Id}")]);
        var ended = dyno.WaitForExit(TimeSpan.FromMinutes(2));
        dyno.Kill();
        Assert.True(ended, "dyno did not end.");
        return dyno.ExitCode;
    }

    /// <summary>Both streams go to a pipe that is full before dyno starts.</summary>
    private Process StartBlocked(params string[] args)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The pipe is filled in Linux's way.");
        return Shell("timeout 1 cat /dev/zero; exec \"$@\" 2>&1", args);
    }

    private Process Shell(string script, string[] args)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var program = Path.Combine(AppContext.BaseDirectory, "dyno.dll");
        var start = new ProcessStartInfo("sh", ["-c", script, "sh", host, program, .. args, "--data", lab.Data])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }
}
