using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Dyno.Tests.Protocols;

/// <summary>The commands as a user types them, through pseudo-terminals into the store.</summary>
public sealed class AmplifierCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> RigFiles =>
        [.. Directory.GetFiles(Checkout.File("config"), "*.jsonc").Select(path => Path.GetFileName(path))];

    private string[] Store => ["--data", folder["store"], "--urls", "http://127.0.0.1:0", "--json"];

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("gsv", "--pace 4")]
    [InlineData("dataq", "--pace 4")]
    [InlineData("modbus", "--modbus-type int32")]
    public void The_printed_run_command_stores_the_true_forces_and_survives_an_unplug(string protocol, string options)
    {
        string[] simulate = ["--protocol", protocol, "--fc", "800", "--ft", "300", .. options.Split(' ')];
        using var first = Simulate(simulate);
        var link = File.CreateSymbolicLink(folder["amplifier"], first.FirstLine());
        using var run = DynoProcess.Start([
            .. RunCommand(first).Select(word => word == first.FirstLine() ? link.FullName : word),
            .. Store,
        ]);
        run.WaitFor("Cut 1,");
        using var second = Simulate(simulate);
        first.Kill();
        run.WaitFor("was lost");
        link.Delete();
        File.CreateSymbolicLink(link.FullName, second.FirstLine());
        run.WaitUntil(() =>
            run.Error.Split("was lost")[^1].Split("Receiving samples") is [_, .., var after]
            && after.Contains("Cut ", StringComparison.Ordinal)
        );

        var stored = run.Terminate().Json;
        Assert.True(
            Assert.Single(stored.GetProperty("recordings").EnumerateArray()).GetProperty("gaps").GetInt32() >= 1
        );
        Near.Equal(800, Force(stored, "cutting_force_n"), 0.015);
        Near.Equal(300, Force(stored, "thrust_force_n"), 0.015);
    }

    [SkippableFact]
    public void Eight_floats_at_12000_frames_a_second_are_all_stored()
    {
        var recording = RunToEnd([
                "--protocol",
                "gsv",
                "--gsv-channels",
                "8",
                "--gsv-crc",
                "on",
                "--rate",
                "12000",
                "--duration",
                "4",
            ])
            .GetProperty("recordings")[0];
        string[] counts = ["rate_hz", "samples", "rejected_frames", "lost_samples", "gaps"];
        Assert.Equal([12_000, 48_000, 0, 0, 0], counts.Select(key => recording.GetProperty(key).GetDouble()));
    }

    [SkippableTheory]
    [InlineData("gsv")]
    [InlineData("dataq")]
    public void A_file_in_kilonewtons_arrives_in_newtons_with_its_roles_and_rate(string protocol)
    {
        var rows = Enumerable
            .Range(0, 2500)
            .Select(i => Invariant($"{i * 2},0,{(i is > 750 and < 1750 ? "-0.2,0.75" : "0,0")}\n"));
        var file = folder.Write("cut.csv", "time [ms],Fx [kN],Fy [kN],Fz [kN]\n" + string.Concat(rows));
        var stored = RunToEnd(["--protocol", protocol, "--from", file, "--map", "fc=Fz,ft=-Fy", "--pace", "max"]);
        Assert.Equal(2500, stored.GetProperty("recordings")[0].GetProperty("samples").GetInt32());
        Assert.Equal(500, stored.GetProperty("recordings")[0].GetProperty("rate_hz").GetDouble());
        Near.Equal(750, Force(stored, "cutting_force_n"), 0.001);
        Near.Equal(200, Force(stored, "thrust_force_n"), 0.001);
    }

    [Theory]
    [InlineData("--protocol gsv --clip 830 --pace max", true)]
    [InlineData("--protocol gsv --gsv-channels 8 --pace max", false)]
    [InlineData("--protocol dataq --dataq-scale 83 --pace max", true)]
    [InlineData("--protocol modbus --clip 810 --modbus-status 4 --modbus-overload 0x40", true)]
    public void The_amplifiers_overload_flag_makes_the_cut_clipped(string options, bool clipped)
    {
        var outcome = DynoProcess.Call([
            "run",
            "--fc",
            "800",
            "--ft",
            "300",
            "--duration",
            "8",
            .. options.Split(' '),
            .. Store,
        ]);
        Assert.Equal(
            clipped,
            outcome
                .Json.GetProperty("cuts")[0]
                .GetProperty("flags")
                .GetRawText()
                .Contains("clipped", StringComparison.Ordinal)
        );
        Assert.Equal(clipped, outcome.Error.Contains("The amplifier reported an overload", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("text", "wrap=3", 0, 0)]
    [InlineData("text", "stall=5", 0, 0)]
    [InlineData("text", "reset=4", 6000, 6000)]
    [InlineData("gsv", "noise=1.1,drop=1.3", 10, 26)]
    public void Injected_faults_cost_only_the_samples_that_they_hit(
        string protocol,
        string faults,
        int fewestMissing,
        int mostMissing
    )
    {
        var recording = DynoProcess
            .Call(["run", "--protocol", protocol, "--faults", faults, "--duration", "8", "--pace", "max", .. Store])
            .Json.GetProperty("recordings")[0];
        var missing = 16_000 - recording.GetProperty("samples").GetInt32();
        Assert.InRange(missing, fewestMissing, mostMissing);
        if (faults.StartsWith("reset", StringComparison.Ordinal))
            Assert.Equal(1, recording.GetProperty("gaps").GetInt32());
        else
            Assert.Equal(missing, recording.GetProperty("lost_samples").GetInt32());
    }

    [SkippableTheory]
    [InlineData("text")]
    [InlineData("gsv")]
    [InlineData("dataq")]
    [InlineData("modbus")]
    public void Probing_finds_the_protocol_and_writes_a_rig_file_that_runs(string protocol)
    {
        using var simulator = Simulate(["--protocol", protocol]);
        var rig = folder.Write("rig.jsonc", "{\n  \"rake\": 6 // of the new tool\n}\n");
        var found = DynoProcess.Call("probe", "--port", simulator.FirstLine(), "-o", rig, "--json").Json;
        Assert.Equal(protocol, found.GetProperty("protocol").GetString());
        Assert.Equal(protocol == "modbus" ? 50 : 2000, found.GetProperty("rate_hz").GetDouble());
        Assert.Contains("// of the new tool", File.ReadAllText(rig));

        using var run = DynoProcess.Start(["run", "--config", rig, .. Store]);
        run.WaitFor("Recording 1:");
        run.Terminate().Succeeded();
    }

    [Theory]
    [MemberData(nameof(RigFiles))]
    public void Each_example_rig_file_is_accepted(string name)
    {
        // An example's own address is never called: a silent server on loopback stands in for it.
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var rig = Checkout.File("config/" + name);
        var onNetwork = File.ReadAllText(rig).Contains("\"port\": \"tcp://", StringComparison.Ordinal);
        var port = onNetwork ? $"tcp://{server.LocalEndpoint}" : folder["absent"];
        var run = DynoProcess.Call(["run", "--config", rig, "--port", port, "--duration", "0.1", .. Store]);
        Assert.Contains("nothing was stored", run.Succeeded().Error);
    }

    [Theory]
    [InlineData("--modbus-address 2", "--protocol modbus")]
    [InlineData("--protocol modbus --modbus-address 300", "from 1 to 247")]
    [InlineData("--protocol modbus --modbus-status 4", "--modbus-overload")]
    [InlineData("--protocol modbus --pace 10", "--pace")]
    [InlineData("--protocol dataq --rate 1", "2 to 160000")]
    [InlineData("--protocol gsv --faults wrap=1", "no clock")]
    [InlineData("--faults fire=1", "noise, drop")]
    public void Impossible_protocol_settings_are_refused(string options, string words) =>
        DynoProcess.Call(["run", .. options.Split(' '), .. Store]).Refused(words);

    private static DynoProcess Simulate(string[] options)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        return DynoProcess.Start(["simulate", "--pty", .. options]);
    }

    private static string[] RunCommand(DynoProcess simulator)
    {
        simulator.WaitFor("dyno run");
        return simulator.Error.Split("such as: dyno ")[1].Split('\n')[0].Split(' ');
    }

    private static double Force(JsonElement stored, string key) =>
        stored.GetProperty("cuts")[0].GetProperty("results").GetProperty(key).GetDouble();

    private JsonElement RunToEnd(string[] options)
    {
        using var simulator = Simulate(options);
        using var run = DynoProcess.Start([.. RunCommand(simulator), .. Store]);
        simulator.WaitForExit().Succeeded();
        return run.Terminate().Json;
    }
}
