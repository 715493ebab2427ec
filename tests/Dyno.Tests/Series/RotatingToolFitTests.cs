using System.Text.Json;
using Dyno.Analysis.Mechanics;

namespace Dyno.Tests.Series;

public sealed class RotatingToolFitTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Five_real_slots_give_their_reference_coefficients_and_a_wrong_map_is_corrected()
    {
        var first = Checkout.LabRecording("dynoware/4-origin.csv");
        var files = Directory.GetFiles(Path.GetDirectoryName(first)!, "6-n6000f*.csv");
        var rows = files
            .Select(file => Path.GetFileName(file))
            .Select(name => (name, Rate: double.Parse(name[8..name.IndexOf('a')], CultureInfo.InvariantCulture)))
            .Select(file => Invariant($"{file.name},{file.Rate / 12000},25,3,2"));
        var table = folder.Write("conditions.csv", "file,fz [mm/tooth],ae,ap,teeth\n" + string.Join('\n', rows));
        JsonElement Fitted(string map, string store)
        {
            string[] series = ["--series", "slots", "--data", folder[store]];
            var options = $"--process milling --diameter 25 --rpm 6000 --map {map}".Split(' ');
            DynoProcess.Call(["import", .. files, "--conditions", table, .. options, .. series]).Succeeded();
            return DynoProcess.Call(["fit", "milling", "--json", .. series]).Json;
        }

        var right = Fitted("ff=Fy,ffn=Fx,fp=Fz", "right");
        DynoProcess.Call("report", "--series", "slots", "--data", folder["right"], "-o", folder["r.html"]).Succeeded();
        var wrong = Fitted("ff=Fx,ffn=Fy,fp=Fz", "wrong");

        double[] reference = [958.86, 15.758, 250.86, 19.434, 146.36, 18.208];
        Assert.Equal(5, right.GetProperty("points").GetInt32());
        Assert.All(MadeMilling.Keys.Zip(reference), pair => Near.Equal(pair.Second, Value(right, pair.First), 0.01));
        var report = File.ReadAllText(folder["r.html"]);
        Assert.Contains("Predicted revolution", report, StringComparison.Ordinal);
        Assert.DoesNotMatch("Merchant|Shear angle|Kienzle|NaN", report);
        Assert.Contains("ff=Fy,ffn=Fx,fp=Fz", wrong.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_of_mean_forces_gives_the_milling_fit_and_a_prediction()
    {
        Conditions[] cuts =
        [
            MadeMilling.Cut(0.05, 4, MillingDirection.Up),
            MadeMilling.Cut(0.1, 4, MillingDirection.Down),
            MadeMilling.Cut(0.15, 12, null),
        ];
        var rows = cuts.Select(cut => (cut, F: MadeMilling.Mean(MadeMilling.Steel, cut)))
            .Select(row =>
                Invariant($"{row.cut.ToothFeedMm},{row.cut.RadialWidthMm},{row.cut.Direction},{row.F[0]},{row.F[1]},")
                + Invariant($"{row.F[2]}")
            );
        var table = folder.Write("means.csv", "fz,ae,direction,Fx,Fy,Fz\n" + string.Join('\n', rows));
        string[] source = [table, .. "--map ff=Fx,ffn=Fy,fp=Fz --diameter 12 --teeth 3 --depth 2 --json".Split(' ')];

        var fit = DynoProcess.Call(["fit", "milling", .. source]).Json;
        var prediction = DynoProcess
            .Call(["predict", .. source, .. "--tooth-feed 0.2 --radial-width 6 --direction up".Split(' ')])
            .Json;

        Assert.All(MadeMilling.Keys.Zip(MadeMilling.Steel), pair =>
            Near.Equal(pair.Second, Value(fit, pair.First), 0.002)
        );
        var truth = MadeMilling.Mean(MadeMilling.Steel, MadeMilling.Cut(0.2, 6, MillingDirection.Up));
        Near.Equal(truth[3], Value(prediction.GetProperty("torque_n_m"), "value"), 0.002);
        Assert.True(prediction.GetProperty("extrapolated").GetBoolean());
    }

    [Fact]
    public void A_drills_torque_and_thrust_give_the_Kienzle_law_of_its_lips()
    {
        // At 180° each lip of a 10 mm drill cuts f/2 by 5 mm, 2.5 mm from the axis.
        static double Torque(double feed) => 2 * 2000 * 5 * Math.Pow(feed / 2, 0.75) * 0.0025;
        static double Thrust(double feed) => 2 * 900 * 5 * Math.Pow(feed / 2, 0.6);
        double[] feeds = [0.1, 0.2, 0.3];
        var rows = feeds.Select(feed => Invariant($"{feed},10,{Thrust(feed)},{Torque(feed)}"));
        var table = folder.Write("holes.csv", "feed,diameter,thrust [N],torque [Nm]\n" + string.Join('\n', rows));

        var fit = DynoProcess.Call("fit", "kienzle", table, "--point-angle", "180", "--json").Json;
        var assumed = DynoProcess.Call("predict", table, "--feed", "0.25", "--rpm", "800", "--json").Json;

        Near.Equal(2000, Value(fit, "kc11_n_mm2"), 1e-6);
        Near.Equal(0.25, Value(fit, "mc"), 1e-6);
        Near.Equal(900, Value(fit, "kf11_n_mm2"), 1e-6);
        Near.Equal(Torque(0.25) * Math.Tau * 800 / 60, Value(assumed.GetProperty("power_w"), "value"), 1e-6);
        Near.Equal(Thrust(0.25), Value(assumed.GetProperty("thrust_force_n"), "value"), 1e-6);
        Assert.Contains("118", assumed.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_milling_plan_combines_feeds_per_tooth_and_radial_widths()
    {
        var plan = DynoProcess.Call("plan", "--tooth-feeds", "0.05,0.1", "--radial-widths", "3,6", "--json").Json;

        Assert.Equal(
            [(3, 0.05), (3, 0.1), (6, 0.05), (6.0, 0.1)],
            plan.EnumerateArray().Select(row => (Value(row, "radial_width_mm"), Value(row, "tooth_feed_mm")))
        );
    }

    private static double Value(JsonElement json, string key) => json.GetProperty(key).GetDouble();
}
