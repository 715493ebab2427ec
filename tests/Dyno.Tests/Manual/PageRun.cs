using System.CommandLine;
using Dyno.Acquisition.Ports.Network;
using Dyno.Analysis.Problems;
using Dyno.Cli;
using Dyno.Cli.Maintenance;
using Dyno.Cli.Series;
using Dyno.Cli.Settings;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Ports;

namespace Dyno.Tests.Manual;

/// <summary>
/// Runs a page's commands in order, in a fresh folder with the samples and an empty store. The simulator is hurried,
/// every serial port is a simulated rig, and the dashboard listens on a free loopback port.
/// </summary>
/// <remarks>It changes the current folder of the process, so no other test may run meanwhile.</remarks>
internal sealed class PageRun : IDisposable
{
    private const double SecondsPerCut = 7;
    private const double SecondsOfAir = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Dictionary<string, string> variables = [];

    public PageRun(Page page)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The simulated rig needs a pseudo-terminal.");
        CopyIn("samples");
        CopyIn("config");
        variables["DYNO_DATA"] = Folder["default-store"];
        Steps = [.. page.Commands.Select(Follow)];
    }

    public TempFolder Folder { get; } = new();

    public IReadOnlyList<Step> Steps { get; }

    public IEnumerable<string> Faults => Steps.Select(step => step.Fault).OfType<string>();

    /// <summary>One more command in the page's folder.</summary>
    public Outcome Call(params string[] args) => Call(Program.Commands(), args, variables, CancellationToken.None);

    public void Dispose() => Folder.Dispose();

    /// <summary>Null if it can be run. This keeps every command away from the network and from the system.</summary>
    private static string? Obstacle(ShellLine line, CommandSettings settings)
    {
        var port = settings.Get(Common.Port);
        var paths = line.Args.Where(word => word != port);
        return line.IsMarked ? "is marked"
            : line.Before.Contains("sudo") || paths.Any(LeavesTheFolder) ? "changes the system"
            : NetworkAddress.Of(port) is not null ? "needs a rig on a network"
            : settings.Influx() is not null ? "needs a database server"
            : NameOf(settings) == "calibrate" && !line.Args.Contains("--loads") ? "needs a person"
            : null;
    }

    private static bool LeavesTheFolder(string word) => word is ['/' or '~' or '$', ..] or ['.', '.', ..];

    private static string NameOf(CommandSettings settings) => settings.Parsed.CommandResult.Command.Name;

    /// <summary>Long enough for the whole plan, or else for three cuts.</summary>
    private static double SecondsToCut(CommandSettings settings) =>
        settings.Get(Common.Duration)
        ?? SecondsOfAir + (SecondsPerCut * (PlanCommand.Load(settings, _ => { })?.Rows.Count ?? 3));

    private static string[] With(string[] args, string option, string value) =>
        Array.IndexOf(args, option) is >= 0 and var at
            ? [.. args[..(at + 1)], value, .. args[(at + 2)..]]
            : [.. args, option, value];

    private static void ReplaceActions(Command command, Action<ParseResult> action)
    {
        if (command.Action is not null)
            command.SetAction(action);
        foreach (var inner in command.Subcommands)
            ReplaceActions(inner, action);
    }

    private void CopyIn(string name)
    {
        Directory.CreateDirectory(Folder[name]);
        foreach (var file in Directory.GetFiles(Checkout.File(name)))
            File.Copy(file, Path.Combine(Folder[name], Path.GetFileName(file)));
    }

    private Step Follow(ShellLine line)
    {
        var environment = new Dictionary<string, string>(variables);
        foreach (var pair in line.Before.Select(word => word.Split('=', 2)).Where(pair => pair.Length == 2))
            environment[pair[0]] = pair[1];

        // First the command only reads its settings, which say what it would reach.
        string[] args = [.. line.Args.SelectMany(Expand)];
        Step? step = null;
        var root = Program.Commands();
        ReplaceActions(root, parsed =>
        {
            var settings = new CommandSettings(parsed, (Surroundings)parsed.InvocationConfiguration);
            var obstacle = Obstacle(line, settings);
            step = obstacle is null
                ? new(line, Run(args, settings, environment))
                : new(line, new(0, "", string.Join('\n', UnusedOptions.Of(settings).Messages())), obstacle);
        });
        var parsing = Call(root, args, environment, CancellationToken.None);
        return step ?? new(line, parsing);
    }

    private IEnumerable<string> Expand(string word)
    {
        var isPattern = word.Contains('*', StringComparison.Ordinal) && !LeavesTheFolder(word);
        var canMatch = isPattern && Directory.Exists(Path.GetDirectoryName(Folder[word]));
        var files = canMatch ? Directory.GetFiles(Folder.Path, word) : [];
        return files
            .Select(file => Path.GetRelativePath(Folder.Path, file))
            .Order(StringComparer.Ordinal)
            .DefaultIfEmpty(word);
    }

    private Outcome Run(string[] args, CommandSettings settings, Dictionary<string, string> environment)
    {
        using var stop = new CancellationTokenSource(Patience);
        var name = NameOf(settings);
        var hasPort = settings.Get(Common.Port) is not null;
        if (settings.Parsed.CommandResult.Command.Options.Any(option => option.Name == "--urls"))
            args = With(args, "--urls", "http://127.0.0.1:0");
        if (name == "replay" || (name == "run" && !hasPort))
            args = With(args, "--pace", "max");
        if (name == "run" && !hasPort)
            args = With(args, "--duration", Invariant($"{SecondsToCut(settings)}"));
        if (name is "serve" or "simulate")
            stop.CancelAfter(TimeSpan.FromSeconds(0.2));
        if (!hasPort || args.Contains("--pty"))
            return Call(Program.Commands(), args, environment, stop.Token);

        using var terminal = PseudoTerminal.Open();
        using var amplifier = name == "simulate" ? null : Amplifier(settings);
        var sending = Task.Run(() =>
        {
            if (amplifier is null)
                return;
            Transmitter.Send(amplifier, terminal, stop.Token);
            stop.Cancel();
        });
        var outcome = Call(Program.Commands(), With(args, "--port", terminal.Name), environment, stop.Token);
        stop.Cancel();
        Task.WaitAny(sending);
        return outcome;
    }

    /// <summary>Only a recording of text lines can be hurried, since they carry their own times.</summary>
    private static VirtualAmplifier Amplifier(CommandSettings settings)
    {
        var options = settings.Amplifier();
        if (NameOf(settings) == "run")
        {
            options =
                settings.Get(Common.Protocol) == "text"
                    ? options with
                    {
                        Pace = double.PositiveInfinity,
                        DurationS = SecondsToCut(settings),
                    }
                    : options with
                    {
                        DurationS = SecondsOfAir,
                    };
        }

        return new(settings.Scenario().Play(), options, TimeProvider.System);
    }

    private Outcome Call(
        RootCommand root,
        string[] args,
        Dictionary<string, string> environment,
        CancellationToken stop
    )
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var surroundings = new Surroundings
        {
            Output = output,
            Error = error,
            Variables = environment,
        };
        var before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = Folder.Path;
        try
        {
            var running = Task.Run(() => CommandLine.RunAsync(root, args, surroundings, stop), CancellationToken.None);
            return new(running.GetAwaiter().GetResult(), output.ToString(), error.ToString());
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }
}
