using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Cli;
using Dyno.Cli.Settings;
using Dyno.Files.Rigs;
using Dyno.Simulator.Ports;
using Dyno.Tests.Cuts;

namespace Dyno.Tests.Rigs;

public sealed class CalibrateTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_matrix_gives_back_any_forces_whatever_the_cross_talk_offsets_and_number_of_channels()
    {
        Role[] roles = [Role.Fc, Role.Ff, Role.Fp];
        Gen.Select(
                Gen.Int[3, 8],
                Gen.Double[-0.2, 0.2].Array[24],
                Gen.Double[-50, 50].Array[8],
                Gen.OneOfConst(1e-4, 1, -2e3),
                Gen.Double[-900, 900].Array[3]
            )
            .Check(given =>
            {
                var (count, leaks, offsets, scale, cutting) = given;
                double[] Read(double[] forces) =>
                    [
                        .. Enumerable
                            .Range(0, count)
                            .Select(c =>
                                scale
                                * (
                                    offsets[c]
                                    + forces[c % 3]
                                    + forces.Select((force, k) => force * leaks[c * 3 + k]).Sum()
                                )
                            ),
                    ];
                double[][] loads =
                [
                    [0, 0, 0],
                    [500, 0, 0],
                    [1000, 0, 0],
                    [0, 400, 0],
                    [0, 0, -300],
                ];
                var channels = Enumerable.Range(0, count).Select(c => new Channel(Invariant($"{c}"))).ToList();

                var fitted = Calibration.Fit(
                    channels,
                    [.. loads.Select(load => new CalibrationPoint(roles.Zip(load).ToDictionary(), Read(load)))],
                    CalibrationKind.Matrix
                );

                var forces = fitted.Select(fit =>
                    fit.Force.OffsetN
                    + fit.Force.Gains.Sum(gain =>
                        gain.Value * Read(cutting)[int.Parse(gain.Key, CultureInfo.InvariantCulture)]
                    )
                );
                Assert.Equal(cutting, forces, (a, b) => Math.Abs(a - b) < 1e-4);
            });
    }

    [Fact]
    public void A_bowed_response_reports_its_linearity_and_one_gain_a_force_reports_its_cross_talk()
    {
        // ch1 reads 2 counts a newton and is 6 counts high at half load, which leaves residuals of -1, 2 and -1 N.
        var loads = folder.Write("loads.csv", "Fc [kN];Ft;ch1;ch2\r\n0;0;100;0\r\n0,5;0;1106;0\r\n1;0;2100;0\r\n");
        var crossed = folder.Write(
            "crossed.csv",
            "load_fc,load_ft,a,b\n0,0,0,0\n500,0,500,25\n1000,0,1000,50\n0,200,0,-200\n"
        );

        var fit = DynoProcess
            .Call("calibrate", "--loads", loads, "-o", folder["a.jsonc"], "--json")
            .Json.GetProperty("forces")[0];
        var gains = DynoProcess.Call(
            "calibrate",
            "--loads",
            crossed,
            "--fit",
            "gain",
            "-o",
            folder["b.jsonc"],
            "--json"
        );

        Near.Equal(0.5, fit.GetProperty("force").GetProperty("gains").GetProperty("ch1").GetDouble());
        Near.Equal(0.2, fit.GetProperty("linearity_percent").GetDouble(), 1e-6);
        Assert.Equal(
            [-1, 2, -1],
            fit.GetProperty("residuals_n").EnumerateArray().Select(residual => Math.Round(residual.GetDouble(), 6))
        );
        Near.Equal(5, gains.Json.GetProperty("forces")[1].GetProperty("cross_talk_percent").GetDouble(), 1e-6);
        Assert.Contains("--fit matrix", gains.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("load_fc,a\n0,1\n0,2\n", "No load")]
    [InlineData("load_fc,load_ft,a,b\n0,0,0,0\n1,2,5,6\n2,4,10,12\n", "load each force alone")]
    [InlineData("load_fc,load_ft,a,b\n0,0,0,7\n100,0,5,7\n0,100,1,7\n", "separate channels")]
    [InlineData("load_fc,a\n0,0\n100,\n200,9\n", "line 3")]
    [InlineData("x,a\n0,0\n100,5\n", "load_fc")]
    public void Points_that_fix_no_calibration_are_refused_and_nothing_is_saved(string table, string words)
    {
        DynoProcess
            .Call("calibrate", "--loads", folder.Write("loads.csv", table), "-o", folder["rig.jsonc"])
            .Refused(words);

        Assert.False(File.Exists(folder["rig.jsonc"]));
    }

    [Fact]
    public void A_stored_recording_is_worked_out_again_with_a_corrected_calibration()
    {
        string[] store = ["--data", folder["store"], "--json"];
        DynoProcess
            .Call(["import", folder.Write("cut.csv", new Signal(9, t => 400 * Signal.Pass(t, 2, 7)).Csv()), .. store])
            .Succeeded();
        var loads = folder.Write("loads.csv", "load_fc,load_ft,fc,ft\n0,0,0,0\n1000,0,800,80\n0,1000,0,1000\n");
        DynoProcess.Call("calibrate", "--loads", loads, "-o", folder["rig.jsonc"]).Succeeded();

        var results = DynoProcess
            .Call(["recordings", "edit", "1", "--config", folder["rig.jsonc"], .. store])
            .Json[0]
            .GetProperty("results");

        Near.Equal(400 / 0.8, results.GetProperty("cutting_force_n").GetDouble(), 0.001);
        Near.Equal(200 - 0.08 * 500, results.GetProperty("thrust_force_n").GetDouble(), 0.001);
    }

    [SkippableFact]
    public async Task The_dialogue_measures_typed_loads_on_a_port_and_survives_slips()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are made on Linux only.");
        using var terminal = PseudoTerminal.Open();
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var cell = new LoadCell([
            ("0", 0),
            ("done", 0),
            ("fx=3", 0),
            ("fc=999", 5),
            ("undo", 0),
            ("fc=10kgf", 98.0665),
            ("200,5", 200.5),
            ("done", 0),
        ]);
        var sending = Task.Factory.StartNew(() => cell.Send(terminal, stop.Token), TaskCreationOptions.LongRunning);
        var error = new StringWriter();

        var status = await CommandLine.RunAsync(
            Program.Commands(),
            ["calibrate", "--port", terminal.Name, "--hold", "0.05", "-o", folder["rig.jsonc"]],
            new Surroundings
            {
                Input = cell,
                Output = TextWriter.Null,
                Error = error,
            },
            stop.Token
        );
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => sending);

        Assert.True(status == 0, error.ToString());
        var rig = Parse(folder["rig.jsonc"]);
        Assert.Equal(terminal.Name, (string?)rig["port"]);
        Near.Equal(1 / 40.0, (double?)rig["calibration"]![0]!["gains"]!["counts"], 0.01);
        Assert.Equal(4, File.ReadAllLines(Directory.GetFiles(folder.Path, "rig-loads-*.csv").Single()).Length);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("{ \"rake\": 6 // one, two\r\n}")]
    [InlineData(
        "// é\n{ \"rake\": 6 /* a */ , \"Map\": { \"fc\": 1 }, \"modbus\": { \"address\": 1 }, /* b, */ }\n// end"
    )]
    public void Saving_changes_only_its_keys_and_keeps_the_comments(string before)
    {
        var path = folder.Write("rig.jsonc", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(before)]);

        RigFile.Save(
            path,
            new Dictionary<string, JsonNode?>
            {
                ["map"] = "fc=\"x\"",
                ["modbus-address"] = 7,
                ["unset"] = null,
            }
        );

        var after = File.ReadAllText(path);
        var rig = Parse(path);
        Assert.Equal("fc=\"x\"", (string?)rig["map"]);
        Assert.Equal(7, (int?)(rig["modbus"]?["address"] ?? rig["modbus-address"]));
        Assert.All(["\"rake\": 6", "// one, two", "// é", "/* a */", "/* b, */", "// end"], kept =>
            Assert.Equal(
                before.Contains(kept, StringComparison.Ordinal),
                after.Contains(kept, StringComparison.Ordinal)
            )
        );
        Assert.Equal(before, File.ReadAllText(path + ".bak"));
    }

    private static JsonNode Parse(string path) =>
        JsonNode.Parse(
            File.ReadAllText(path),
            new() { PropertyNameCaseInsensitive = true },
            new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        )!;

    /// <summary>
    /// An operator who hangs each weight and lets it settle before typing, and a cell of 40 counts a newton.
    /// </summary>
    private sealed class LoadCell((string Typed, double LoadN)[] steps) : TextReader
    {
        private readonly ConcurrentQueue<(string Typed, double LoadN)> left = new(steps);
        private double loadN;
        private int sent;

        public override string? ReadLine()
        {
            if (!left.TryDequeue(out var step))
                return null;
            Volatile.Write(ref loadN, step.LoadN);
            var from = Volatile.Read(ref sent);
            while (Volatile.Read(ref sent) < from + 100)
                Thread.Sleep(5);
            return step.Typed;
        }

        public void Send(PseudoTerminal terminal, CancellationToken stop)
        {
            terminal.WaitForReader(stop);
            for (; !stop.WaitHandle.WaitOne(5); Interlocked.Increment(ref sent))
            {
                terminal.Write(
                    Encoding.ASCII.GetBytes(Invariant($"counts:{8000 + 40 * Volatile.Read(ref loadN)}\r\n")),
                    stop
                );
            }
            stop.ThrowIfCancellationRequested();
        }
    }
}
