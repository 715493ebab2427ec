using System.Text;
using Dyno.Tests.Cuts;
using Dyno.Tests.Influx;

namespace Dyno.Tests.Processes;

/// <summary>Tables, exports, reports and InfluxDB have the results of a cut's process, and no others.</summary>
public sealed class ProcessOutputTests : IDisposable
{
    private static readonly string[] Drilling =
    [
        "--process",
        "drilling",
        "--diameter",
        "10",
        "--rpm",
        "800",
        "--feed",
        "0.2",
    ];

    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_drilled_hole_is_exported_and_reported_with_its_torque()
    {
        lab.Import(Hole, Drilling);

        var sample = Exported("--cut", "1").First(row => row["time_s"] == "5");
        Assert.Equal(["time_s", "thrust_force_n", "torque_n_m", "power_w"], sample.Keys);
        Assert.Equal(6.2, Number(sample["torque_n_m"]), 0.02);
        var cut = Assert.Single(Exported("--cuts"));
        Assert.Equal("drilling", cut["process"]);
        Assert.Equal(519.4, Number(cut["power_w"]), 0.1);
        Assert.Equal(2.48, Number(cut["specific_energy_j_mm3"]), 0.001);
        Assert.Equal(6.2, Number(cut["torque_mean_n_m"]), 0.001);
        Assert.DoesNotContain(cut.Keys, key => key is "mu" or "rake_deg" or "shear_angle_source" or "teeth");
        var report = Report();
        Assert.Contains("Torque, N·m", report, StringComparison.Ordinal);
        Assert.DoesNotContain("Merchant", report, StringComparison.Ordinal);
        Assert.DoesNotContain("shear", report, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_raw_export_keeps_the_unit_of_its_torque()
    {
        lab.Import(Hole, Drilling);
        lab.Export("--recording", "1", "--raw");

        var again = DynoProcess.Call(["analyze", lab.Folder["out.csv"], .. Drilling, "--json"]).Json;

        var results = again.GetProperty("cuts")[0].GetProperty("results");
        Assert.Equal(6.2, results.GetProperty("torque_n_m").GetDouble(), 0.001);
    }

    [Fact]
    public void A_table_of_turning_cuts_has_no_column_of_another_process_until_one_joins_it()
    {
        lab.Import(Lab.OneCut.Csv());
        var turning = Assert.Single(Exported("--cuts")).Keys.ToList();
        lab.Import(Slot, "--process", "milling");

        var mixed = Exported("--cuts");

        Assert.DoesNotContain(turning, key => key is "process" or "teeth" or "feed_force_n" or "direction");
        Assert.Equal(turning, mixed[0].Keys.Intersect(turning));
        Assert.Equal(["turning", "milling"], mixed.Select(cut => cut["process"]));
        Assert.Equal("", mixed[1]["cutting_force_n"]);
        Assert.Equal(-60, Number(mixed[1]["feed_force_n"]), 0.1);
    }

    [Fact]
    public void The_process_is_changed_for_a_whole_recording_and_undone()
    {
        lab.Import(Slot, "--map", "fc=Ffn");

        lab.Call("cuts", "edit", "1", "--process", "milling").Refused("recordings edit 1");
        lab.Call("recordings", "edit", "1", "--process", "milling").Refused("fc", "not measured in milling");
        lab.Call("recordings", "edit", "1", "--process", "milling", "--map", "ff=Ff,ffn=Ffn,fp=Fp").Succeeded();

        Assert.Equal(110, Number(Assert.Single(Exported("--cuts"))["feed_normal_force_n"]), 0.1);
        Assert.Equal(70, Number(Exported("--cut", "1").First(row => row["time_s"] == "5")["axial_force_n"]), 2.0);
        lab.Call("undo").Succeeded();
        Assert.Equal(110, Number(Assert.Single(Exported("--cuts"))["cutting_force_n"]), 0.1);
    }

    [Theory]
    [InlineData("--process milling --rake 5", "--rake has no effect")]
    [InlineData("--map fc=Ffn --teeth 2", "--teeth has no effect")]
    [InlineData("--map ff=Ff,ffn=Ffn", "For milling, change --process")]
    [InlineData("--process milling --teeth 2.5", "a whole number")]
    [InlineData("--process milling --diameter 10 --radial-width 12", "For a slot they are equal")]
    public void A_setting_that_does_not_fit_the_process_is_named(string options, string message)
    {
        var outcome = DynoProcess.Call(["analyze", lab.Folder.Write("slot.csv", Slot), .. options.Split(' ')]);

        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void InfluxDB_and_Grafana_get_the_results_under_their_own_names()
    {
        using var server = RealServer.InfluxDb();
        lab.Import(Hole, Drilling);
        lab.Import(Slot, "--process", "milling");

        lab.Sync(server.Url).Succeeded();

        Assert.Equal(519.4, server.Number("SELECT first(power_w) FROM cut WHERE process = 'drilling'"), 0.1);
        Assert.Equal(6.2, server.Number("SELECT median(torque_n_m) FROM force WHERE cut = '1'"), 0.01);
        Assert.Equal(70, server.Number("SELECT median(axial_force_n) FROM force WHERE cut = '2'"), 0.5);
        Assert.Empty(server.Query("SELECT cutting_force_n, friction_force_n FROM force"));
        var environment = new Dictionary<string, string> { ["INFLUX_URL"] = server.Url, ["INFLUX_DATABASE"] = "dyno" };
        var grafana = new Grafana("config/grafana/influxdb-1.yaml", environment) { Dashboards = ["milling-drilling"] };
        var final = grafana.PanelQueries().FindAll(query => !query.Contains("force_live", StringComparison.Ordinal));
        Assert.Equal(3, final.Count);
        Assert.All(final, query => Assert.NotEmpty(grafana.Query(query)));
    }

    private static string Hole => Csv("Time [s],Thrust [N],Torque [Ncm]", 1500, 620);

    private static string Slot => Csv("Time [s],Ff [N],Ffn [N],Fp [N]", -60, 110, 70);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>These loads from 3 to 9 s of 12 s, with a little noise.</summary>
    private static string Csv(string headings, params double[] loads)
    {
        var random = new Random(1);
        var text = new StringBuilder(headings).Append('\n');
        for (var i = 0; i < 12_000; i++)
        {
            var share = Signal.Pass(i / 1000.0, 3, 9);
            var values = loads.Select(load => Invariant($"{load * share + random.NextDouble() - 0.5:0.00}"));
            text.Append(Invariant($"{i / 1000.0},{string.Join(',', values)}\n"));
        }

        return text.ToString();
    }

    private List<Dictionary<string, string>> Exported(params string[] what)
    {
        var rows = lab.Export(what);
        var headings = File.ReadLines(lab.Folder["out.csv"]).First().Split(',');
        return rows.ConvertAll(row => headings.Zip(row).ToDictionary());
    }

    private string Report()
    {
        lab.Call("report", "--cut", "1", "-o", lab.Folder["report.html"]).Succeeded();
        return System.Net.WebUtility.HtmlDecode(File.ReadAllText(lab.Folder["report.html"]));
    }
}
