using System.Text.Json;
using Dyno.Acquisition.Live;
using Dyno.Dashboard.Api.Rig;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Api;

public sealed class RigApiTests : IDisposable
{
    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableFact]
    public async Task A_detected_port_replaces_the_simulator_and_once_saved_is_what_plain_dyno_starts_with()
    {
        using var amplifier = Amplifier("--protocol", "gsv");
        var port = amplifier.FirstLine();
        using (var dyno = new RunningDyno(store.Start("run", "--tool", "T1")))
        {
            await dyno.Until("/api/status", status => status.Number("samples") > 0);
            await dyno.Post("/api/live/plan", new { speeds = "80,120" });
            await dyno.Post("/api/live/plan/skip");
            await Server.Refused(dyno.Send("/api/rig/save"), 409, "Connect a port first");
            var rig = await dyno.Post("/api/rig/connect", new { port, interrupt = true });
            Assert.Equal((port, "gsv", false), (rig.Text("port"), rig.Text("protocol"), rig.At("saved").GetBoolean()));

            var now = await dyno.Until("/api/status", Records);
            Assert.Equal(("port", false), (now.Text("mode"), now.At("simulated").GetBoolean()));
            Assert.Equal((null, "T1"), (now.Text("details.material"), now.Text("details.tool")));
            Assert.Equal((1, 80), (now.Number("plan.row"), now.Number("details.conditions.speed_m_min")));
            Assert.Equal(JsonValueKind.Null, now.At("details.conditions.rake_deg").ValueKind);

            // Detection takes the port from the recording, and must give it back when it fails.
            await Server.Refused(
                dyno.Send(
                    "/api/rig/connect",
                    new
                    {
                        port,
                        protocol = "dataq",
                        interrupt = true,
                    }
                ),
                400,
                port
            );
            Assert.True((await dyno.Until("/api/status", Records)).Number("recording") > now.Number("recording"));
            await dyno.Post("/api/rig/roles", new { map = "fc=2,ft=-1", interrupt = true });
            Assert.Equal(Path.Combine(store.Data, "rig.jsonc"), (await dyno.Post("/api/rig/save")).Text("file"));
            dyno.Process.Terminate().Succeeded();
        }

        Assert.All(store.Recordings, recording =>
            Assert.Equal(
                (recording.Text("source") == "simulator", 0),
                (recording.At("simulated").GetBoolean(), recording.Number("lost_samples"))
            )
        );
        using (var dyno = new RunningDyno(store.Start()))
        {
            dyno.Process.WaitFor("Using the rig saved in");
            var rig = await dyno.Until("/api/rig", rig => rig.At("columns").GetArrayLength() > 0);
            Assert.Equal((port, "fc=2,ft=-1", true), (rig.Text("port"), rig.Text("map"), rig.At("saved").GetBoolean()));
        }

        using var simulator = new RunningDyno(store.Start("--port", "none"));
        Assert.Equal("simulator", (await simulator.Until("/api/status", Records)).Text("mode"));
    }

    [SkippableFact]
    public async Task New_roles_wait_for_a_cut_keep_the_calibration_and_miss_no_sample()
    {
        var rows = Enumerable.Range(0, 60_000).Select(i => Invariant($"{i / 500.0},{i},3\n"));
        using var amplifier = Amplifier("--from", store.Files.Write("ramp.csv", "time,a,b\n" + string.Concat(rows)));
        var config = store.Files.Write(
            "lathe.jsonc",
            """
            { // From the data sheet
              "calibration": [{ "name": "Fz", "gains": { "b": 200 }, "offset_n": 5 }],
              "map": "fc=Fz", "detect": "manual" }
            """
        );
        using var dyno = new RunningDyno(store.Start("run", "--config", config, "--port", amplifier.FirstLine()));
        await dyno.Until("/api/status", Records);
        await dyno.Post("/api/live/start");
        var first = (await dyno.Until("/api/status", status => status.At("cutting").GetBoolean())).Number("recording");

        await Server.Refused(dyno.Send("/api/rig/roles", new { map = "fc=-Fz" }), 409, "A cut is in progress");
        await Server.Refused(
            dyno.Send("/api/rig/roles", new { map = "fc=9", interrupt = true }),
            400,
            "no single column"
        );
        await dyno.Post("/api/rig/roles", new { map = "fc=-Fz", interrupt = true });
        await dyno.Until("/api/status", status => status.Number("recording") > first);
        var rig = await dyno.Until("/api/rig", rig => rig.At("columns")[3].At("trace").GetArrayLength() > 0);
        var force = rig.At("columns")[3];
        Assert.Equal(
            ("fc", true, 3 * 200 + 5),
            (force.Text("role"), force.At("flipped").GetBoolean(), force.Numbers("trace")[^1])
        );
        Assert.Equal(config, (await dyno.Post("/api/rig/save")).Text("file"));
        dyno.Process.Terminate().Succeeded();

        var counted = store
            .Recordings.Select(recording => recording.At("id").GetInt32())
            .Order()
            .SelectMany(id => StoreFolder.Numbers(store.Written("export", "--recording", Invariant($"{id}"), "--raw")))
            .Select(row => (int)row[1])
            .ToList();
        Assert.Equal(Enumerable.Range(counted[0], counted.Count), counted);
        Assert.All(["From the data sheet", "\"b\": 200", "fc=-Fz"], kept =>
            Assert.Contains(kept, File.ReadAllText(config), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_name_that_is_no_serial_device_is_refused_and_so_is_a_path_to_save_to()
    {
        var file = store.Files.Write("notes.txt", "1,2\n");
        List<string> names = [file, store.Files.Path, store.Files["absent"], "/dev/pts/../.." + file];
        if (!OperatingSystem.IsWindows())
            names.Add(File.CreateSymbolicLink(store.Files["ttyUSB0"], file).FullName);
        using var dyno = new RunningDyno(store.Start("run"));
        foreach (var port in names)
        {
            await Server.Refused(
                dyno.Send(
                    "/api/rig/connect",
                    new
                    {
                        port,
                        baud = 9600,
                        protocol = "text",
                    }
                ),
                400,
                "not a serial port"
            );
        }

        await Server.Refused(dyno.Send("/api/rig/connect", new { port = "a\0b" }), 400, "Give a port's name");
        await Server.Refused(dyno.Send("/api/rig/save?file=other.jsonc"), 400, "no parameter");
        Assert.Equal("simulator", (await dyno.Until("/api/status", Records)).Text("mode"));
    }

    [Theory]
    [InlineData(false, "dyno serve")]
    [InlineData(true, "dyno replay")]
    public async Task Without_a_rig_the_answer_names_the_command(bool replay, string words)
    {
        await using var server = new Server(replay ? RigMode.Replay : RigMode.None);
        await Server.Refused(server.Send("GET", "/api/rig"), 409, words);
    }

    [Fact]
    public void Rejected_bytes_are_spelled_as_escaped_text_and_as_hex() =>
        Assert.Equal(
            new RejectedBytes(6, @"<\\\x00\x1B\xFF\r", "3C 5C 00 1B FF 0D"),
            RejectedBytes.Of([0x3C, 0x5C, 0, 0x1B, 0xFF, 0x0D])
        );

    private static bool Records(JsonElement status) => status.At("recording").ValueKind == JsonValueKind.Number;

    private static DynoProcess Amplifier(params string[] args)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        return DynoProcess.Start(["simulate", "--pty", .. args]);
    }
}
