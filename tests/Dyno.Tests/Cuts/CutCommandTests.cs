using System.Text.Json;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Sqlite;
using static Dyno.Tests.Cuts.Signal;

namespace Dyno.Tests.Cuts;

public sealed class CutCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Data => folder["store"];

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void The_real_turning_cut_is_found_with_no_option_but_the_map()
    {
        string[] analyze =
        [
            "analyze",
            Checkout.LabRecording("turning/f416_a100.lvm"),
            "--map",
            "fc=Fz,ff=Fx,fp=Fy",
            "--json",
        ];

        var found = Assert.Single(DynoProcess.Call(analyze).Json.GetProperty("cuts").EnumerateArray());
        var given = Assert.Single(
            DynoProcess
                .Call([.. analyze, "--zero", "none", "--window", "1.423:4.807"])
                .Json.GetProperty("cuts")
                .EnumerateArray()
        );

        Assert.Equal(1.0, found.GetProperty("start_s").GetDouble(), 0.1);
        Assert.Equal(5.2, found.GetProperty("end_s").GetDouble(), 0.1);
        Assert.InRange(Result(found, "cutting_force_n"), 726, 746);
        Assert.Empty(found.GetProperty("flags").EnumerateArray());
        Assert.Equal(725.633, Result(given, "cutting_force_n"), 0.0005);
        Assert.Equal(Math.Sqrt(250.863 * 250.863 + 287.815 * 287.815), Result(given, "thrust_force_n"), 0.001);
    }

    [SkippableTheory]
    [InlineData("4-origin.csv", "fc=-Fx,ff=Fy,fp=Fz", new[] { 1.7, 12.3, 13.2, 25 })]
    [InlineData("4-origin.csv", "fc=-Fy,ft=-Fx", new[] { 1.7, 12.3, 13.2, 25 })]
    [InlineData("7-origin.csv", "fc=-Fy,ft=-Fx", new[] { 1.2, 16.6 })]
    [InlineData("6-n6000f300ap3ae25.csv", "fc=Fx,ft=Fy", new[] { 8.0, 9 })]
    public void Real_milling_passes_are_found(string file, string map, double[] bounds)
    {
        var cuts = DynoProcess
            .Call("analyze", Checkout.LabRecording("dynoware/" + file), "--map", map, "--json")
            .Json.GetProperty("cuts");

        var found = cuts.EnumerateArray()
            .SelectMany(cut => new[] { cut.GetProperty("start_s").GetDouble(), cut.GetProperty("end_s").GetDouble() });
        Assert.Equal(bounds, found, (a, b) => Math.Abs(a - b) < 0.25);
    }

    [Fact]
    public void A_live_cut_and_the_same_samples_imported_or_analysed_give_the_same_results()
    {
        string[] conditions =
        [
            "--rake",
            "6",
            "--feed",
            "0.2",
            "--depth",
            "2",
            "--speed",
            "100",
            "--diameter",
            "50",
            "--lowpass",
            "200",
        ];
        var live = Call(["run", "--urls", "http://127.0.0.1:0", "--duration", "16", "--pace", "20", .. conditions])
            .GetProperty("cuts");
        DynoProcess.Call("export", "--recording", "1", "--raw", "-o", folder["raw.csv"], "--data", Data).Succeeded();

        var imported = Call(["import", folder["raw.csv"], .. conditions])[0].GetProperty("cuts");
        var analysed = Call(["analyze", folder["raw.csv"], .. conditions]).GetProperty("cuts");

        static string[] Numbers(JsonElement cuts) =>
            [
                .. cuts.EnumerateArray()
                    .Select(cut =>
                        JsonSerializer.Serialize(new[] { cut.GetProperty("results"), cut.GetProperty("u95") })
                    ),
            ];
        Assert.Equal(2, live.GetArrayLength());
        Assert.Equal(Numbers(live), Numbers(imported));
        Assert.Equal(Numbers(live), Numbers(analysed));
    }

    [Fact]
    public void A_chip_thickness_typed_later_reaches_results_exports_and_plots_and_the_old_values_are_kept()
    {
        Import("--rake", "10", "--uncut", "0.5", "--width", "3");
        Assert.Equal(
            "merchant",
            Call("cuts", "show", "1").GetProperty("results").GetProperty("shear_angle_source").GetString()
        );

        var cut = Call("cuts", "edit", "1", "--chip", "1.125");

        // r = 0.5/1.125 gives φ = 25.374°.
        var fs = 1559 * double.CosPi(25.374 / 180) - 1271 * double.SinPi(25.374 / 180);
        Assert.Equal("chip", cut.GetProperty("results").GetProperty("shear_angle_source").GetString());
        Near.Equal(fs, Result(cut, "shear_force_n"), 1e-4);
        Near.Equal(fs, Export("--cut", "1")[2000]["shear_force_n"], 0.003);
        Near.Equal(fs, Export("--recording", "1")[4000]["shear_force_n"], 0.003);
        Near.Equal(fs, Export("--cuts")[0]["shear_force_n"], 1e-4);
        using var store = Store.Open(Data);
        Near.Equal(fs, new AnalysedRecording(store, 1).Plot(new(3, 5), 1).Columns[5]!.Mean[0], 0.001);
        Near.Equal(
            fs,
            store.Database.Read(sql =>
                sql.Query("SELECT value FROM cut_values WHERE cut = 1 AND key = 'shear_force_n'", row =>
                    row.GetDouble(0)
                )
            )[0],
            1e-4
        );
        Assert.Equal(
            "merchant",
            Call("cuts", "history", "1")[0]
                .GetProperty("cut")
                .GetProperty("results")
                .GetProperty("shear_angle_source")
                .GetString()
        );
        Assert.Equal(
            "merchant",
            Call("cuts", "edit", "1", "--revision", "1")
                .GetProperty("results")
                .GetProperty("shear_angle_source")
                .GetString()
        );
    }

    [Fact]
    public void Labels_window_and_exclusion_are_edited_and_undone_one_at_a_time()
    {
        Import();
        var automatic = Call("cuts", "show", "1").GetProperty("steady_start_s").GetDouble();

        Call(
            "cuts",
            "edit",
            "1",
            "--window",
            "3:4",
            "--exclude",
            "--series",
            "A'; --",
            "--flank-wear",
            "0,2",
            "--chip-type",
            "serrated"
        );
        var edited = Call("cuts", "edit", "1", "--notes", "=1+1");
        var undone = Call("cuts", "edit", "1", "--window", "auto", "--include", "--flank-wear", "none");

        Assert.Equal(1000, edited.GetProperty("steady_samples").GetInt64());
        Assert.True(edited.GetProperty("excluded").GetBoolean());
        Assert.Equal(0.2, edited.GetProperty("flank_wear_mm").GetDouble());
        Assert.Equal(automatic, undone.GetProperty("steady_start_s").GetDouble());
        Assert.False(undone.GetProperty("excluded").GetBoolean());
        Assert.Equal("serrated", undone.GetProperty("chip_type").GetString());
        Assert.Equal(1, Call("cuts", "--series", "A'; --").GetArrayLength());
    }

    [Theory]
    [InlineData("--window", "30:40", "runs from")]
    [InlineData("--chip", "-1", "--chip")]
    [InlineData("--revision", "7", "revisions 1 to 1")]
    public void An_impossible_edit_is_refused_and_changes_nothing(string option, string value, string words)
    {
        Import();

        DynoProcess.Call("cuts", "edit", "1", option, value, "--data", Data).Refused(words);

        Assert.Equal(1, Call("cuts", "show", "1").GetProperty("revision").GetInt32());
    }

    [Fact]
    public void A_recording_without_cuts_is_analysed_afterwards_and_a_corrected_map_keeps_the_edits()
    {
        Import("--detect", "manual");
        Assert.Equal(0, Call("cuts").GetArrayLength());

        Assert.Equal(2, Call("recordings", "edit", "1", "--detect", "auto").GetArrayLength());
        Call("cuts", "edit", "2", "--notes", "kept");
        var swapped = Call("recordings", "edit", "1", "--map", "fc=ft,ft=fc");

        Assert.Equal([1, 2], swapped.EnumerateArray().Select(cut => cut.GetProperty("id").GetInt32()));
        Near.Equal(1271, Result(swapped[0], "cutting_force_n"), 1e-4);
        Assert.Equal("kept", swapped[1].GetProperty("notes").GetString());
    }

    [SkippableFact]
    public void A_cut_is_edited_while_run_goes_on_and_the_one_that_a_crash_interrupts_is_recovered()
    {
        var path = folder.Write(
            "long.csv",
            new Signal(600, t => 500 * Pass(t, 1, 3) + 700 * Pass(t, 8, 700)) { RateHz = 100 }.Csv()
        );
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals are made on Linux only.");
        using var amplifier = DynoProcess.Start("simulate", "--pty", "--from", path, "--pace", "5");
        using var run = DynoProcess.Start(
            "run",
            "--port",
            amplifier.FirstLine(),
            "--data",
            Data,
            "--urls",
            "http://127.0.0.1:0"
        );
        run.WaitFor("Cut 1,");
        Assert.Equal(2, Call("cuts", "edit", "1", "--speed", "60").GetProperty("revision").GetInt32());
        run.WaitUntil(() => Call("recordings")[0].GetProperty("samples").GetInt64() > 1200);

        run.Kill();

        var cuts = Call("cuts");
        Near.Equal(500, Result(cuts[0], "power_w"), 0.001);
        Near.Equal(700, Result(cuts[1], "cutting_force_n"), 0.001);
        Assert.Equal(
            ["recovered", "no-idle-after"],
            cuts[1].GetProperty("flags").EnumerateArray().Select(flag => flag.GetString())
        );
        Assert.Equal(2, Call("cuts").GetArrayLength());
    }

    /// <summary>Version 1 stored them one after the other.</summary>
    [Fact]
    public void A_crash_of_version_1_between_storing_a_cuts_last_zero_and_the_cut_itself_loses_no_cut()
    {
        Import();
        using (var sql = new Sql(Path.Combine(Data, Store.FileName)))
        {
            sql.Script(
                """
                DELETE FROM cuts WHERE id = 2;
                DELETE FROM zeros WHERE sample > (SELECT min(sample) FROM zeros WHERE time_s > 13);
                UPDATE recordings SET state = 'recording';
                DROP TABLE channel_levels;
                DROP TABLE doubtful_loads;
                DROP TABLE overruled_spans;
                DROP TABLE undo_steps;
                ALTER TABLE recordings DROP COLUMN time_scale;
                ALTER TABLE recordings DROP COLUMN corrected_details;
                ALTER TABLE recordings DROP COLUMN detector;
                ALTER TABLE recordings DROP COLUMN final_sample;
                ALTER TABLE cuts ADD COLUMN edited INTEGER NOT NULL DEFAULT 0;
                DROP TABLE checksums;
                DROP TABLE upgrades;
                DROP TABLE history;
                PRAGMA user_version = 1
                """
            );
        }

        var cuts = Call("cuts");

        Assert.Equal(2, cuts.GetArrayLength());
        Near.Equal(900, Result(cuts[1], "cutting_force_n"), 0.001);
    }

    private static double Result(JsonElement cut, string key) =>
        cut.GetProperty("results").GetProperty(key).GetDouble();

    private JsonElement Call(params string[] args) => DynoProcess.Call([.. args, "--data", Data, "--json"]).Json;

    private void Import(params string[] options)
    {
        var signal = new Signal(15, t => 1559 * Pass(t, 2, 6) + 900 * Pass(t, 9, 13)) { ThrustShare = 1271.0 / 1559 };
        Call(["import", folder.Write("cuts.csv", signal.Csv()), .. options]);
    }

    private List<Dictionary<string, double?>> Export(params string[] what)
    {
        DynoProcess.Call(["export", .. what, "-o", folder["out.csv"], "--force", "--data", Data]).Succeeded();
        var rows = File.ReadAllLines(folder["out.csv"]).Select(line => line.Split(',')).ToList();
        return
        [
            .. rows.Skip(1)
                .Select(row =>
                    rows[0]
                        .Zip(row)
                        .ToDictionary(
                            cell => cell.First,
                            cell =>
                                double.TryParse(cell.Second, CultureInfo.InvariantCulture, out var value)
                                    ? value
                                    : (double?)null
                        )
                ),
        ];
    }
}
