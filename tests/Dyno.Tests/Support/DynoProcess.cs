using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Dyno.Cli;
using Dyno.Cli.Settings;

namespace Dyno.Tests.Support;

/// <summary>How a run of the command ended.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>The one document on standard output, of a run that must have succeeded.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Succeeded().Output);

    public Outcome Succeeded()
    {
        Assert.True(Status == 0, $"dyno ended with {Status}: {Error}");
        return this;
    }

    /// <summary>Asserts exit status 2 and a message with these words.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(Status == 2, $"dyno ended with {Status}: {Error}{Output}");
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
    }
}

/// <summary>The built <c>dyno</c> as a process. It sees none of the developer's DYNO_ variables.</summary>
internal sealed class DynoProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Process process;
    private readonly Thread[] readers;

    private DynoProcess(ProcessStartInfo start, IReadOnlyDictionary<string, string>? variables)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardOutputEncoding = Encoding.UTF8;
        start.StandardErrorEncoding = Encoding.UTF8;
        foreach (
            var name in start
                .Environment.Keys.Where(name => name.StartsWith("DYNO_", StringComparison.Ordinal))
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }
        start.Environment["BROWSER"] = "none";
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        process = Process.Start(start)!;
        readers = [Collect(process.StandardOutput, output), Collect(process.StandardError, error)];
    }

    public static IReadOnlyDictionary<string, string> German { get; } =
        new Dictionary<string, string> { ["LANG"] = "de_DE.UTF-8", ["LC_ALL"] = "de_DE.UTF-8" };

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>The whole lines printed so far.</summary>
    public string Output => Text(output);

    public string Error => Text(error);

    public static DynoProcess Start(params string[] args) => new(Built(args), null);

    public static DynoProcess Start(IReadOnlyDictionary<string, string> variables, params string[] args) =>
        new(Built(args), variables);

    /// <summary>Another build of it, or a program that starts one.</summary>
    public static DynoProcess Start(ProcessStartInfo start, IReadOnlyDictionary<string, string> variables) =>
        new(start, variables);

    public static Outcome Run(params string[] args) => Run(new Dictionary<string, string>(), args);

    public static Outcome Run(IReadOnlyDictionary<string, string> variables, params string[] args)
    {
        using var dyno = Start(variables, args);
        return dyno.WaitForExit();
    }

    /// <summary>Runs a command inside the test's process, which is far quicker.</summary>
    public static Outcome Call(params string[] args) => Call(new Dictionary<string, string>(), args);

    public static Outcome Call(IReadOnlyDictionary<string, string> variables, params string[] args) =>
        Call(Program.Commands(), variables, args);

    public static Outcome Call(
        System.CommandLine.RootCommand root,
        IReadOnlyDictionary<string, string> variables,
        string[] args
    )
    {
        using StringWriter output = new(),
            error = new();
        var surroundings = new Surroundings
        {
            Output = output,
            Error = error,
            Variables = variables,
        };
        var status = Task.Run(() => CommandLine.RunAsync(root, args, surroundings, CancellationToken.None))
            .GetAwaiter()
            .GetResult();
        return new(status, output.ToString(), error.ToString());
    }

    /// <summary>The first line on standard output, such as the name of a pseudo-terminal.</summary>
    public string FirstLine()
    {
        WaitUntil(() => Output.Length > 0);
        return Output.Split('\n')[0];
    }

    /// <summary>Waits for these words on either stream.</summary>
    public void WaitFor(string words) => WaitUntil(() => (Output + Error).Contains(words, StringComparison.Ordinal));

    /// <summary>Fails at once if the process ends first.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(20))
        {
            var ended = !readers.Any(reader => reader.IsAlive);
            if (condition())
                return;
            Assert.False(
                ended || clock.Elapsed > Patience,
                $"dyno {(ended ? "ended" : "took too long")}: {Output}{Error}"
            );
        }
    }

    public Outcome WaitForExit()
    {
        Assert.True(process.WaitForExit(Patience), $"dyno did not end: {Output}{Error}");
        Array.ForEach(readers, reader => reader.Join());
        return new(process.ExitCode, Output, Error);
    }

    public void Type(string keys) => process.StandardInput.Write(keys);

    public Outcome Terminate() => Signal("TERM");

    public Outcome Interrupt() => Signal("INT");

    /// <summary>Sends a signal, such as STOP.</summary>
    public void Send(string signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals to send.");
        using var kill = Process.Start("sh", ["-c", Invariant($"kill -{signal} {process.Id}")]);
        kill.WaitForExit();
    }

    public Outcome Kill()
    {
        process.Kill();
        return WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static ProcessStartInfo Built(string[] args) =>
        new(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            args.Prepend(Path.Combine(AppContext.BaseDirectory, "dyno.dll"))
        );

    private static string Text(StringBuilder lines)
    {
        lock (lines)
            return lines.ToString();
    }

    private static Thread Collect(StreamReader stream, StringBuilder lines)
    {
        var reader = new Thread(() =>
        {
            while (stream.ReadLine() is { } line)
            {
                lock (lines)
                    lines.Append(line).Append('\n');
            }
        });
        reader.IsBackground = true;
        reader.Start();
        return reader;
    }

    private Outcome Signal(string name)
    {
        Send(name);
        return WaitForExit();
    }
}
