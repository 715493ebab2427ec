using System.CommandLine;
using System.IO.Ports;
using Dyno.Cli.Settings;

namespace Dyno.Tests.Settings;

public sealed class CommandLineTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failure_that_is_not_the_users_ends_with_1_and_no_stack_trace()
    {
        var outcome = Call(_ => throw new IOException("The disk is gone."));
        Assert.Equal((1, "error: The disk is gone."), (outcome.Status, outcome.Error.Trim()));
    }

    [Fact]
    public void Json_stands_alone_and_holds_no_NaN()
    {
        var outcome = Call(
            settings =>
            {
                settings.Out.Line("For people.");
                settings.Out.Json(new { MeanN = double.NaN, Peak = (double?)double.PositiveInfinity });
            },
            "--json"
        );
        Assert.Equal(
            ["mean_n null", "peak null"],
            outcome.Json.EnumerateObject().Select(entry => $"{entry.Name} {entry.Value.GetRawText()}")
        );
    }

    [Fact]
    public void A_piped_table_keeps_users_text_as_text_on_one_line()
    {
        var longText = string.Join(' ', Enumerable.Repeat("word", 100));
        var outcome = Call(settings =>
            settings.Out.Table(
                ["Notes"],
                [
                    [$"[red]a[/]\n\u001b[2J{longText}"],
                ]
            )
        );
        Assert.Equal(
            ["Notes", $"[red]a[/]  [2J{longText}"],
            outcome.Output.Trim().ReplaceLineEndings("\n").Split('\n')
        );
    }

    [Fact]
    public void Inspect_gives_the_channels_without_the_time_and_suggests_a_map()
    {
        var file = folder.Write("cut.csv", "Time (ms),Fx (N),Fy (N),Fz (kN)\n0,1,0,5\n2,2,0,7\n4,6,0,9\n");
        var json = DynoProcess.Call("inspect", file, "--json").Json;
        Assert.Equal((3, 500), (json.GetProperty("samples").GetInt32(), json.GetProperty("rate_hz").GetDouble()));
        Assert.Equal(3, json.GetProperty("channels").GetArrayLength());
        Assert.Equal(
            ["Fz", "kN", "5", "7", "9"],
            json.GetProperty("channels")[2].EnumerateObject().Take(5).Select(entry => entry.Value.ToString())
        );
        Assert.Contains(
            "--map fc=Fz,ff=Fx,fp=Fy",
            json.GetProperty("warnings")[0].GetString(),
            StringComparison.Ordinal
        );
        Assert.Empty(DynoProcess.Call("inspect", file, "--map", "fc=Fz").Succeeded().Error);
    }

    [Fact]
    public void Inspect_describes_a_file_without_a_rate_and_asks_for_one()
    {
        var outcome = DynoProcess.Call(
            "inspect",
            folder.Write("bare.csv", "1,2\n3,4\n"),
            "--decimal",
            "point",
            "--json"
        );
        Assert.Equal(
            (2, "null"),
            (outcome.Json.GetProperty("samples").GetInt32(), outcome.Json.GetProperty("rate_hz").GetRawText())
        );
        Assert.Contains("--rate", outcome.Error, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("time", "0.01", "time:0.01")]
    [InlineData("time_ms", "10", "time_ms:10")]
    [InlineData("time_ns", "10000000", "time:0.01")]
    public void Simulate_names_its_terminal_first_and_sends_a_file_to_the_end(string heading, string step, string sent)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        var file = folder.Write("cut.csv", $"{heading},fc,ft\n0,1.5,2\n{step},3,4.25\n");
        using var dyno = DynoProcess.Start("simulate", "--pty", "--from", file);
        using var port = new SerialPort(dyno.FirstLine()) { ReadTimeout = 60_000 };
        port.Open();

        // SerialPort.ReadLine asks the port again for lines that it has already buffered, and by then the simulator may
        // be gone.
        using var lines = new StreamReader(port.BaseStream, leaveOpen: true);
        Assert.Equal("# Dyno replay", lines.ReadLine());
        Assert.EndsWith(":0,fc:1.5,ft:2", lines.ReadLine(), StringComparison.Ordinal);
        Assert.Equal($"{sent},fc:3,ft:4.25", lines.ReadLine());
        Assert.Contains("Sent 2 samples", dyno.WaitForExit().Succeeded().Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_signal_reaches_the_command_which_ends_in_order()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        using var dyno = DynoProcess.Start("simulate", "--pty");
        dyno.FirstLine();
        Assert.Contains("Sent 0 samples", dyno.Terminate().Succeeded().Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "--port NAME")]
    [InlineData("--pty --material cheese", "steel")]
    [InlineData("--pty --fc 100", "--ft")]
    [InlineData("--pty --run-out 2", "--run-out")]
    [InlineData("--pty --pace 0", "--pace")]
    public void Simulate_refuses_a_wrong_scenario_before_it_opens_a_port(string args, string words)
    {
        var outcome = DynoProcess.Call(["simulate", .. args.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        outcome.Refused(words);
        Assert.Empty(outcome.Output);
    }

    private static Outcome Call(Action<CommandSettings> work, params string[] args) =>
        DynoProcess.Call([new Command("run").Does(Groups.Output, work)], new Dictionary<string, string>(), args);
}
