using System.Net.Sockets;
using System.Text;
using Dyno.Cli.Launch;
using Dyno.Cli.Output;

namespace Dyno.Tests.Install;

public sealed class LaunchTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData(true, "DISPLAY=:0")]
    [InlineData(true, "WAYLAND_DISPLAY=wayland-0")]
    [InlineData(false, "DISPLAY=")]
    [InlineData(false, "DISPLAY=localhost:10", "SSH_CONNECTION=a b")]
    [InlineData(false, "DISPLAY=:99", "CI=true")]
    [InlineData(false, "DISPLAY=:0", "BROWSER=none")]
    public void A_desktop_is_a_display_that_someone_sits_at(bool expected, params string[] variables)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        Assert.Equal(
            expected,
            Desktop.IsPresent(variables.Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => p[1]))
        );
    }

    [SkippableFact]
    public void A_start_without_arguments_opens_the_dashboard_and_a_second_opens_the_same_one()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        var variables = Variables(
            ("DISPLAY", ":0"),
            ("BROWSER", "echo"),
            ("CI", ""),
            ("SSH_CONNECTION", ""),
            ("SSH_TTY", "")
        );
        static string? Opened(string output) =>
            output.Split('\n').SingleOrDefault(line => line.StartsWith("http", StringComparison.Ordinal));
        using var first = DynoProcess.Start(variables);
        first.WaitUntil(() => Opened(first.Output) is not null);
        first.WaitFor($"Dashboard: {Opened(first.Output)}");

        Assert.Equal(Opened(first.Output) + "/", Opened(DynoProcess.Run(variables).Succeeded().Output));
        DynoProcess.Run(variables, "run").Refused("Another dyno run");
        Assert.Null(Opened(DynoProcess.Run(variables, "serve", "--duration", "0.1").Succeeded().Output));
        first.Terminate().Succeeded();
    }

    [SkippableFact]
    public void Under_systemd_it_reports_ready_and_a_stop_stores_every_sample_and_leaves_a_log_without_idle_lines()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified)
        {
            ReceiveTimeout = 120_000,
        };
        systemd.Bind(new UnixDomainSocketEndPoint(folder["notify"]));
        using var dyno = DynoProcess.Start(Variables(("NOTIFY_SOCKET", folder["notify"])), "run");
        var message = new byte[100];
        Assert.Equal("READY=1", Encoding.UTF8.GetString(message, 0, systemd.Receive(message)));
        dyno.WaitFor(" samples");
        dyno.Terminate().Succeeded();

        var stored = DynoProcess
            .Call("recordings", "--data", folder["store"], "--json")
            .Json[0]
            .GetProperty("samples")
            .GetInt64();
        var log = File.ReadAllText(folder["store/logs/run.log"]);
        Assert.Contains("Dashboard: http://127.0.0.1:", log, StringComparison.Ordinal);
        Assert.Contains(Invariant($"Stopped: {stored} samples"), log, StringComparison.Ordinal);
        Assert.DoesNotMatch("(idle|cutting): ", log);
    }

    [Fact]
    public void The_log_keeps_the_latest_messages_within_its_size_and_hides_tokens()
    {
        using (var log = new LogFile(folder.Path, "run", "a-secret-token"))
        {
            for (var line = 0; line < 1500; line++)
                log.Write(DateTime.Now, new(new string('x', 10_000), Warning: false));
            log.Write(DateTime.Now, new("Refused {a-secret-token}\nforged", Warning: true));
        }

        var files = new DirectoryInfo(folder["logs"])
            .GetFiles()
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToList();
        Assert.Equal(5, files.Count);
        Assert.All(files, file => Assert.InRange(file.Length, 1, (2 << 20) + 11_000));
        Assert.EndsWith(
            " WRN Refused {***} forged",
            File.ReadLines(files[^1].FullName).Last(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_log_that_cannot_be_written_does_not_stop_the_recording()
    {
        Directory.CreateDirectory(folder["store"]);
        folder.Write("store/logs", "a file in the folder's place");
        var run = DynoProcess.Call(Variables(), "run", "--duration", "1", "--pace", "max", "--json").Json;
        Assert.True(run.GetProperty("recordings")[0].GetProperty("samples").GetInt64() > 0);
    }

    private Dictionary<string, string> Variables(params (string Name, string Value)[] more) =>
        more.Append(("DYNO_DATA", folder["store"])).Append(("DYNO_URLS", "http://127.0.0.1:0")).ToDictionary();
}
