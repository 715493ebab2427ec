using System.Text.Json;

namespace Dyno.Tests.Processes;

public sealed class DrillingCommandTests : IDisposable
{
    private const double PoundInchNM = 4.4482216152605 * 0.0254;

    private static readonly string[] Drill = "--process drilling --diameter 10 --rpm 800 --feed 0.2".Split(' ');

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("time,Fz,Mz", 1)]
    [InlineData("Time [s],Fz [N],Mz [Ncm]", 0.01)]
    [InlineData("Time (s),Thrust (N),Torque (N·m)", 1)]
    [InlineData("Time (s),Thrust (N),Torque (N-cm)", 0.01)]
    [InlineData("Time (s),Thrust (N),Torque (lbf·in)", PoundInchNM)]
    [InlineData("Time (s),Thrust (N),Torque (in-lbs)", PoundInchNM)]
    [InlineData("Zeit in s,Vorschubkraft in N,Drehmoment in Ncm", 0.01)]
    [InlineData("Time,Fz,Mz\ns,N,Ncm", 0.01)]
    [InlineData("Time,Fz,Mz\ns,N,lbf in", PoundInchNM)]
    [InlineData("time_s,Fz_N,Mz_Ncm", 0.01)]
    [InlineData("time_s,thrust_n,torque_nm", 1)]
    [InlineData("time_s,thrust_n,torque_lbf_in", PoundInchNM)]
    public void A_torque_in_any_spelling_gives_the_textbook_power_and_specific_energy(string heading, double unit)
    {
        var file = folder.Write("hole.csv", new MadeHole { Noise = 0.001 }.Csv(heading, unit));

        var result = DynoProcess.Call(["analyze", file, .. Drill, "--uncertainty", "torque=2Ncm", "--json"]).Json;

        var cut = Assert.Single(result.GetProperty("cuts").EnumerateArray());
        Assert.Equal(519.4, Number(cut, "results", "power_w"), 0.1);
        Assert.Equal(2.48, Number(cut, "results", "specific_energy_j_mm3"), 0.005);
        Assert.Equal(1800, Number(cut, "results", "thrust_force_n"), 1.0);
        Assert.Equal(0.02, Number(cut, "u95", "torque_n_m"), 0.001);
        Assert.Empty(result.GetProperty("warnings").EnumerateArray());
    }

    [Fact]
    public void A_person_overrules_the_holes_and_undo_takes_it_back()
    {
        var file = folder.Write("holes.csv", new MadeHole { DepthsMm = [6, 12, 5] }.Csv());
        Stored(["import", file, .. Drill]).Succeeded();
        Assert.Equal([1, 1, 2], Holes());

        Stored("cuts", "edit", "2", "--hole", "new").Succeeded();
        Assert.Equal([1, 2, 3], Holes());
        Stored("cuts", "edit", "3", "--hole", "same").Succeeded();
        Stored("cuts", "edit", "3", "--feed", "0.21").Succeeded();
        Assert.Equal([1, 2, 2], Holes());
        Assert.Contains("Hole: 2, peck 2 of 2. A person", Stored("cuts", "show", "3").Output, StringComparison.Ordinal);

        Stored("cuts", "edit", "2", "--hole", "auto").Succeeded();
        Assert.Equal([1, 1, 1], Holes());
        Stored("undo").Succeeded();
        Assert.Equal([1, 2, 2], Holes());
        Stored("cuts", "edit", "1", "--hole", "same").Refused("first of its recording");

        Stored("report", "--cut", "3", "-o", folder["report.html"]).Succeeded();
        Assert.Contains("Torque over the hole", File.ReadAllText(folder["report.html"]), StringComparison.Ordinal);
    }

    /// <summary>The counts are those of SciPy's find_peaks on Fz, with a prominence of 3 N.</summary>
    [SkippableTheory]
    [InlineData("pecks-0.4mm-3.txt", 57)]
    [InlineData("pecks-0.6mm-2.txt", 31)]
    [InlineData("pecks-0.6mm-2.txt", 31, "--rpm", "10000")]
    public void The_real_pecks_are_found_and_make_one_hole(string file, int pecks, params string[] more)
    {
        var path = Checkout.LabRecording("drilling/" + file);

        var cuts = DynoProcess
            .Call(["analyze", path, "--process", "drilling", "--json", .. more])
            .Json.GetProperty("cuts");

        Assert.All(cuts.EnumerateArray(), cut =>
        {
            Assert.Equal(1, Number(cut, "drilling", "hole", "number"));
            Assert.Equal(pecks, Number(cut, "drilling", "hole", "pecks"));
            Assert.DoesNotContain(
                "breakage",
                cut.GetProperty("flags").EnumerateArray().Select(flag => flag.GetString())
            );
        });
    }

    [Fact]
    public void The_eight_channel_example_gives_known_loads_back_in_milling_and_in_drilling()
    {
        // 120 N along x, 80 N along y, 900 N along z, and 4 N·m shared between two couples.
        double[] newtons = [60 - 1 / 0.0575, 60 + 1 / 0.0575, 40 + 1 / 0.03, 40 - 1 / 0.03, 100, 200, 250, 350];
        var rows = Enumerable
            .Range(0, 6000)
            .Select(i => Cuts.Signal.Pass(i / 1000.0, 2, 4, ramp: 0.05))
            .Select(share => newtons.Select((force, c) => Invariant($"{0.1 + share * force / (c < 4 ? 200 : 500)}")));
        var file = folder.Write("volts.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));
        string[] analyze =
        [
            "analyze",
            file,
            "--rate",
            "1000",
            "--config",
            Checkout.File("config/eight-channels.jsonc"),
        ];

        var milled = DynoProcess.Call([.. analyze, "--json"]).Json.GetProperty("cuts")[0];
        var drilled = DynoProcess
            .Call([.. analyze, "--process", "drilling", "--map", "ff=Fz,torque=Mz", "--json"])
            .Json.GetProperty("cuts")[0];

        Near.Equal(120, Number(milled, "results", "feed_force_n"), 1e-3);
        Near.Equal(80, Number(milled, "results", "feed_normal_force_n"), 1e-3);
        Near.Equal(900, Number(milled, "results", "axial_force_n"), 1e-3);
        Near.Equal(900, Number(drilled, "results", "thrust_force_n"), 1e-3);
        Near.Equal(4, Number(drilled, "results", "torque_n_m"), 1e-3);
    }

    [Fact]
    public void A_calibration_of_thrust_and_torque_makes_a_rig_file_that_drills()
    {
        // ch1 = thrust / 100, and ch2 = torque / 2 with the thrust leaking in.
        var loads = folder.Write(
            "loads.csv",
            "load_ff,load_torque [Ncm],ch1,ch2\n0,0,0,0\n500,0,5,0.05\n1000,0,10,0.1\n0,200,0,1\n0,400,0,2\n"
        );
        string[] calibrate = ["calibrate", "--loads", loads, "-o", folder["rig.jsonc"]];
        DynoProcess.Call(calibrate).Refused("load_torque", "--process");

        var output = DynoProcess.Call([.. calibrate, "--process", "drilling"]).Succeeded().Output;

        Assert.Contains("torque load N·m", output, StringComparison.Ordinal);
        var file = folder.Write("hole.csv", new MadeHole { ThrustN = 18, TorqueNM = 3.28 }.Csv("time,ch1,ch2"));
        var result = DynoProcess.Call("analyze", file, "--config", folder["rig.jsonc"], "--json").Json;
        Near.Equal(1800, Number(result.GetProperty("cuts")[0], "results", "thrust_force_n"), 0.002);
        Near.Equal(6.2, Number(result.GetProperty("cuts")[0], "results", "torque_n_m"), 0.002);
    }

    [Fact]
    public void A_milling_calibration_takes_the_force_normal_to_the_feed()
    {
        var loads = folder.Write("loads.csv", "load_ff,load_ffn,ch1,ch2\n0,0,0,0\n100,0,1,0\n0,100,0,4\n0,200,0,8\n");

        var result = DynoProcess
            .Call("calibrate", "--process", "milling", "--loads", loads, "-o", folder["rig.jsonc"], "--json")
            .Json;

        Near.Equal(25, Number(result.GetProperty("forces")[1], "force", "gains", "ch2"), 1e-6);
        Assert.Contains("ff=ff,ffn=ffn", File.ReadAllText(folder["rig.jsonc"]), StringComparison.Ordinal);
    }

    private static double Number(JsonElement json, params string[] path) =>
        path.Aggregate(json, (inner, key) => inner.GetProperty(key)).GetDouble();

    private Outcome Stored(params string[] args) => DynoProcess.Call([.. args, "--data", folder["store"]]);

    private List<double> Holes() =>
        [.. Stored("cuts", "--json").Json.EnumerateArray().Select(cut => Number(cut, "drilling", "hole", "number"))];
}
