using Dyno.Acquisition.Recording;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Tests.Settings;

public sealed class UnusedOptionTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("analyze", true, "--rate 500", "--rate")]
    [InlineData("inspect", true, "--rate 500", "--rate")]
    [InlineData("inspect", true, "--sheet 2", "--sheet")]
    [InlineData("analyze", false, "--rate 100 --time-unit ms", "--time-unit")]
    [InlineData("analyze", true, "--rate 100 --time-unit s --decimal point --encoding utf-8", "")]
    public void An_option_that_a_file_has_no_use_for_is_named(
        string command,
        bool timed,
        string options,
        string named
    ) => Assert.Equal(named, Named(DynoProcess.Call([command, File(timed), .. options.Split(' ')])));

    [Theory]
    [InlineData("export --cuts --decimal comma", "a.xlsx", "--decimal")]
    [InlineData("export --cuts --decimal comma --force", "a.csv", "")]
    [InlineData("export --cuts --wear-limit 0.2", "a.csv", "--wear-limit")]
    [InlineData("plan --feeds 0.1 --force", "-", "--force")]
    public void An_option_that_an_output_has_no_use_for_is_named(string line, string output, string named)
    {
        var variables = new Dictionary<string, string> { ["DYNO_DATA"] = folder["store"] };
        string[] destination = ["-o", output == "-" ? output : folder[output]];

        Assert.Equal(named, Named(DynoProcess.Run(variables, [.. line.Split(' '), .. destination])));
    }

    [Theory]
    [InlineData("calc --fc 900 --ft 400 --rake 6 --chip-ratio 0.4 --shear-model lee-shaffer", "--shear-model")]
    [InlineData("calc --fc 900 --ft 400 --rake 6 --shear-model lee-shaffer --units imperial", "")]
    [InlineData("calc --fc 900 --json --units imperial", "--units")]
    [InlineData("calc drill --diameter 10 --feed 0.2 --rpm 800 --efficiency 0.8", "--efficiency")]
    [InlineData("calc drill --diameter 10 --feed 0.2 --rpm 800 --efficiency 0.8 --torque 9", "")]
    [InlineData("calc grid --radius 1 --major 1.3 --minor 0.8 --units imperial", "--units")]
    public void An_option_that_a_calculation_has_no_use_for_is_named(string line, string named) =>
        Assert.Equal(named, Named(DynoProcess.Call(line.Split(' '))));

    [Fact]
    public void A_sheet_for_a_plan_in_a_text_file_is_named()
    {
        string[] run = ["run", "--data", folder["store"], "--urls", "http://127.0.0.1:0", "--duration", "1"];
        var plan = folder.Write("plan.csv", "feed\n0.1\n0.2\n");

        var outcome = DynoProcess.Call([.. run, "--pace", "max", "--plan", plan, "--sheet", "2"]).Succeeded();

        Assert.Contains("--sheet has no effect", outcome.Error + outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_settings_file_may_hold_what_this_file_has_no_use_for()
    {
        var config = folder.Write("rig.jsonc", """{ "rate": 500, "sheet": "2", "baud": 9600 }""");
        Assert.Equal("", Named(DynoProcess.Call("analyze", File(timed: true), "--config", config)));
    }

    [Theory]
    [InlineData("--baud 9600 --dtr false --sheet 1", "--baud --dtr --sheet")]
    [InlineData("--protocol gsv --bare --decimal comma", "--bare --decimal")]
    [InlineData("--bare --rate 500 --seed 3", "")]
    [InlineData("--process milling --power-limit 1", "--power-limit")]
    public void An_option_that_a_run_has_no_use_for_is_named(string options, string named)
    {
        string[] run =
        [
            "run",
            "--data",
            folder.Path,
            "--urls",
            "http://127.0.0.1:0",
            "--duration",
            "1",
            "--pace",
            "max",
        ];
        Assert.Equal(named, Named(DynoProcess.Call([.. run, .. options.Split(' ')])));
    }

    [SkippableFact]
    public void A_rate_that_a_devices_clock_overrules_is_named()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are Linux's.");
        using var device = DynoProcess.Start("simulate", "--pty", "--rate", "200", "--map", "fc=1");
        using var run = DynoProcess.Start(
            "run",
            "--port",
            device.FirstLine(),
            "--rate",
            "50",
            "--data",
            folder.Path,
            "--urls",
            "http://127.0.0.1:0"
        );
        run.WaitFor("--rate has no effect, since the samples have their own times, which give 200 a second");
        Assert.Contains("--map has no effect", device.Error);
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(50, true)]
    public void A_rate_that_changes_during_a_recording_is_noticed(int laterHz, bool warned)
    {
        var rig = new RigSettings();
        var check = new RateCheck(
            new(ColumnSet.Resolve(new([new("fc"), new("ft")]), rig), 100, RateSource.Stated, rig)
        );
        var seconds = Enumerable
            .Range(0, 90)
            .Select(second => new Rows([new double[second < 35 ? 100 : laterHz]])
            {
                Arrival = DateTimeOffset.UnixEpoch.AddSeconds(second),
            });
        Assert.Equal(warned ? 1 : 0, seconds.Count(rows => check.Watch(rows) is not null));
    }

    private static string Named(Outcome outcome) =>
        string.Join(
            ' ',
            outcome
                .Succeeded()
                .Error.Split('\n')
                .Where(line => line.Contains("has no effect", StringComparison.Ordinal))
                .Select(line => line.Split(' ')[1])
        );

    private string File(bool timed) =>
        folder.Write(
            "cut.csv",
            (timed ? "time,fc,ft\n" : "fc,ft\n")
                + string.Concat(
                    Enumerable.Range(0, 300).Select(i => (timed ? Invariant($"{i / 100.0},") : "") + "800,300\n")
                )
        );
}
