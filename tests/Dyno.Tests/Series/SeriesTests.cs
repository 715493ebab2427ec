using System.Text.Json;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Series;
using Dyno.Simulator.Amplifiers;
using Dyno.Simulator.Cutting;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace Dyno.Tests.Series;

public sealed class SeriesTests(ITestOutputHelper output) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void From_bytes_to_the_fit_the_intervals_hold_the_true_coefficients_and_a_new_cut()
    {
        var steel = Material.Steel;
        var plan = Plans.Combine([("feed", "0.1,0.15,0.2,0.25,0.3")], 2, null);
        (string Key, double Truth)[] truths =
        [
            ("kc11_n_mm2", steel.Kc11),
            ("mc", steel.Mc),
            ("kf11_n_mm2", steel.Kf11),
            ("mf", steel.Mf),
        ];

        var series = Enumerable.Range(0, 200).Select(seed => Cut(plan, seed).Select(FitPoint.Of).ToList()).ToList();

        var fits = series.ConvertAll(points => Fit.Of(FitKind.Kienzle, points));
        Assert.All(fits, fit => Assert.Equal(10, fit.Points));
        foreach (var (key, truth) in truths)
            Judge(key, fits.Select(fit => Math.Abs((double)fit.Values[key]! - truth) <= fit.U95[key]));
        Judge(
            "prediction",
            series.Select(points =>
                Prediction.For(points[..^3], points[^3].Details.Conditions).CuttingForceN is { } expected
                && points[^3].Fc >= expected.Low
                && points[^3].Fc <= expected.High
            )
        );
    }

    [Fact]
    public void From_measured_flank_wear_the_intervals_hold_Taylors_true_constants()
    {
        var random = new Random(9);
        IEnumerable<Cut> WearOut(double speed, int tool)
        {
            var lifeS = 60 * Math.Pow(350 / speed, 1 / 0.25) * Math.Exp(Normal.Sample(random, 0, 0.1));
            return Enumerable
                .Range(1, 12)
                .Select(pass => new Cut
                {
                    Id = tool * 100 + pass,
                    EndS = lifeS / 9.3,
                    Tool = Invariant($"edge {tool}"),
                    Conditions = new() { SpeedMMin = speed },
                    FlankWearMm = pass % 3 == 0 ? 0.3 * pass / 9.3 : null,
                });
        }

        var fits = Enumerable
            .Range(0, 400)
            .Select(_ =>
                Fit.Of(
                    FitKind.Taylor,
                    ToolWear.Lives(
                        [.. new double[] { 120, 150, 180, 210, 240, 270 }.SelectMany(WearOut)],
                        _ => true,
                        0.3
                    )
                )
            )
            .ToList();

        Judge("n", fits.Select(fit => Math.Abs((double)fit.Values["n"]! - 0.25) <= fit.U95["n"]));
        Judge("C", fits.Select(fit => Math.Abs((double)fit.Values["c_m_min"]! - 350) <= fit.U95["c_m_min"]));
    }

    [SkippableFact]
    public void A_plan_in_random_order_is_cut_on_a_port_fitted_and_exported_to_a_table_that_fits_the_same()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are made on Linux only.");
        var rows = DynoProcess
            .Call(
                "plan",
                "--feeds",
                "0,1;0,2;0,3",
                "--depths",
                "1;2",
                "--random",
                "--seed",
                "4",
                "-o",
                folder["plan.csv"],
                "--json"
            )
            .Json;
        string[] conditions = ["--plan", folder["plan.csv"], "--rake", "6", "--speed", "100"];
        using var amplifier = DynoProcess.Start([
            "simulate",
            "--pty",
            "--pace",
            "max",
            "--duration",
            "50",
            "--rate",
            "500",
            .. conditions,
        ]);
        using var run = DynoProcess.Start([
            "run",
            "--port",
            amplifier.FirstLine(),
            "--series",
            "A",
            "--data",
            folder["store"],
            "--urls",
            "http://127.0.0.1:0",
            .. conditions,
        ]);
        run.WaitFor("Cut 6,");
        Assert.Contains("The plan is done", run.Terminate().Succeeded().Output, StringComparison.Ordinal);

        var cuts = Call("cuts");
        var fit = Call("fit", "kienzle", "--series", "A");
        DynoProcess.Call("export", "--cuts", "-o", folder["cuts.csv"], "--data", folder["store"]).Succeeded();

        Assert.Equal(
            rows.EnumerateArray().Select(row => row.GetProperty("feed_mm").GetDouble()),
            cuts.EnumerateArray().Select(cut => cut.GetProperty("conditions").GetProperty("feed_mm").GetDouble())
        );
        Near.Equal(Material.Steel.Kc11, fit.GetProperty("kc11_n_mm2").GetDouble(), 0.01);
        Assert.True(fit.GetProperty("simulated").GetBoolean());
        Near.Equal(
            fit.GetProperty("mc").GetDouble(),
            Call("fit", "kienzle", folder["cuts.csv"]).GetProperty("mc").GetDouble()
        );
        DynoProcess.Call("fit", "shear", folder["cuts.csv"]).Refused("no measured chip");
    }

    [Fact]
    public void Rows_are_skipped_and_repeated_and_what_is_typed_meanwhile_stays()
    {
        var live = new LiveRig(RigMode.Port, "", new RigSettings());
        live.Plan.Follow(Plans.Combine([("feed", "0.1,0.2,0.3")], 1, null));

        void Cut(CutDetails taken) => live.Feed.Show(new CutSpan(default, taken));

        Cut(live.Commands.Next.Details);
        live.Plan.Move(-1);
        live.Commands.ChangeDetails(details => details with { Tool = "new" });
        var underWay = live.Commands.Next.Details;
        live.Plan.Move(2);
        Cut(underWay);

        Assert.Equal((0.1, 1), (underWay.Conditions.FeedMm, underWay.PlanRow));
        Assert.Equal(
            (0.3, 3, "new"),
            (
                live.Commands.Next.Details.Conditions.FeedMm,
                live.Commands.Next.Details.PlanRow,
                live.Commands.Next.Details.Tool
            )
        );
        Cut(live.Commands.Next.Details);
        Assert.Null(live.Commands.Next.Details.PlanRow);
    }

    [Theory]
    [InlineData("feed,speed\n0.1,100\n,120\n", "line 3")]
    [InlineData("feed,speed\n0.1,100\n-0.2,120\n", "line 3")]
    [InlineData("x,y\n1,2\n", "headings")]
    public void A_faulty_plan_is_refused_before_anything_starts(string table, string words) =>
        DynoProcess
            .Call(
                "run",
                "--plan",
                folder.Write("plan.csv", table),
                "--duration",
                "1",
                "--data",
                folder["store"],
                "--urls",
                "http://127.0.0.1:0"
            )
            .Refused(words);

    [Fact]
    public void Wear_shows_as_a_rise_against_cutting_time_raises_an_alert_and_gives_a_life_only_when_measured()
    {
        var run = DynoProcess
            .Call(
                "run",
                "--feed",
                "0.2",
                "--wear-rate",
                "100%",
                "--wear-alert",
                "15%",
                "--tool",
                "T1",
                "--series",
                "W",
                "--duration",
                "29",
                "--pace",
                "max",
                "--data",
                folder["store"],
                "--urls",
                "http://127.0.0.1:0"
            )
            .Succeeded();

        var edge = Call("wear", "--tool", "T1")[0];
        Call("cuts", "edit", "2", "--flank-wear", "0.2");
        Call("cuts", "edit", "4", "--flank-wear", "0.4");

        // Cuts of 4 s at 100 % a minute: the fourth has its middle at 14 s, the first at 2 s.
        var last = edge.GetProperty("trends")[0].GetProperty("points")[3];
        Near.Equal((60 + 14.0) / (60 + 2) - 1, last.GetProperty("cutting_rise").GetDouble(), 0.03);
        Near.Equal(14, last.GetProperty("cutting_time_s").GetDouble(), 0.03);
        Assert.Contains("of cut 4 is", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("of cut 3 is", run.Error, StringComparison.Ordinal);
        Assert.Equal(JsonValueKind.Null, edge.GetProperty("tool_life_min").ValueKind);
        Near.Equal(12 / 60.0, Call("wear")[0].GetProperty("tool_life_min").GetDouble(), 0.03);
        DynoProcess.Call("series", "chips", "W", "0.5", "-", "0.5", "-1", "--data", folder["store"]).Refused("--chip");
        Assert.Equal(0, Call("series")[0].GetProperty("with_chip").GetInt32());
        Call("series", "chips", "W", "0.5", "-", "0,5", "500um");
        Assert.Equal(3, Call("series")[0].GetProperty("with_chip").GetInt32());
    }

    /// <summary>The simulator's bytes through a port source, the decoder, the live pipeline and the plan.</summary>
    private static IReadOnlyList<Cut> Cut(Plan plan, int seed)
    {
        var settings = new RigSettings { Details = new() { Conditions = Scenario.Complete(new Conditions()) } };
        var scenario = new Scenario
        {
            Seed = seed,
            RateHz = 100,
            Cuts =
            [
                .. plan.Rows.Select(row => new PlannedCut(row.Apply(settings.Details).Conditions)
                {
                    AirS = 2.5,
                    DurationS = 3,
                }),
            ],
        };
        using var amplifier = new VirtualAmplifier(
            scenario.Play(),
            new() { Pace = double.PositiveInfinity },
            TimeProvider.System
        );
        var source = new PortSource(
            "test",
            () => new Cli.Acquire.SimulatedPort(amplifier, CancellationToken.None),
            new TextDecoder(),
            TimeProvider.System
        );
        var live = new LiveRig(RigMode.Port, "test", settings);
        var tally = new SampleTally();
        live.Plan.Follow(plan);
        return new Playback { Live = live }
            .Run(
                source.Read(CancellationToken.None).Through(new Timebase(settings, tally)),
                tally,
                CancellationToken.None
            )
            .Cuts;
    }

    private JsonElement Call(params string[] args) =>
        DynoProcess.Call([.. args, "--data", folder["store"], "--json"]).Json;

    private void Judge(string what, IEnumerable<bool> held)
    {
        var share = held.Average(inside => inside ? 1.0 : 0);
        output.WriteLine(Invariant($"{what}: intervals hold {share:P1}"));
        Assert.InRange(share, 0.90, 0.99);
    }
}
