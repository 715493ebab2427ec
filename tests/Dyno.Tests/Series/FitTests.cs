using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;

namespace Dyno.Tests.Series;

public sealed class FitTests : IDisposable
{
    private static readonly double[] Feeds = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4];
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void Published_tables_give_their_published_coefficients()
    {
        string[] titanium =
        [
            Checkout.LabRecording("tables/ti_dataset.csv"),
            "--width",
            "1",
            "--where",
            "Status=ok",
            "--json",
        ];

        var kienzle = DynoProcess
            .Call(["fit", "kienzle", .. titanium, "--map", "uncut=3,fc=4,ft=6", "--where", "vc [m/min]=500"])
            .Json;
        var shear = DynoProcess
            .Call(["fit", "shear", .. titanium, "--map", "uncut=3,fc=4,ft=6,chip=10", "--rake", "0"])
            .Json;
        var steel = DynoProcess
            .Call(
                "fit",
                "kienzle",
                Checkout.LabRecording("tables/Datos_v5.csv"),
                "--map",
                "uncut=f_cal,fc=Fz",
                "--width",
                "1",
                "--json"
            )
            .Json;

        Assert.Equal(6, Value(kienzle, "points"));
        Assert.Equal(
            [663, 280],
            new[] { Value(kienzle, "kc11_n_mm2"), Value(kienzle, "kf11_n_mm2") }.Select(value => Math.Round(value))
        );
        Assert.Equal(
            [0.407, 0.729],
            new[] { Value(kienzle, "mc"), Value(kienzle, "mf") }.Select(value => Math.Round(value, 3))
        );
        Assert.Equal(1609.5, Value(steel, "kc11_n_mm2"), 0.05);
        Assert.Equal(0.136, Value(steel, "mc"), 0.0005);

        // The first row has t0 = 0.01 mm and a chip of 34.4 µm, at zero rake.
        Near.Equal(
            double.RadiansToDegrees(Math.Atan(0.01 / 0.0344)),
            Value(shear.GetProperty("plots")[0].GetProperty("points")[0], "y")
        );
    }

    [Fact]
    public void Anscombes_third_set_gives_the_published_line_and_shows_its_outlier_without_dropping_it()
    {
        double[] x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
        double[] y = [7.46, 6.77, 12.74, 7.11, 7.81, 8.84, 6.08, 5.39, 8.15, 6.42, 5.73];

        var fit = Fit.Of(FitKind.Edge, [.. x.Zip(y, (uncut, fc) => Point(uncut, fc, null))]);

        // Anscombe (1973): y = 3 + 0.5 x, the slope's standard error 0.118, R² 0.667. t is 2.262 at 9 degrees of
        // freedom.
        Assert.Equal(11, fit.Points);
        Near.Equal(3, (double?)fit.Values["kte_n_mm"], 0.002);
        Near.Equal(0.5, (double?)fit.Values["ktc_n_mm2"], 0.002);
        Near.Equal(2.262 * 0.118, fit.U95["ktc_n_mm2"], 0.003);
        Near.Equal(0.667, fit.Plots[0].RSquared, 0.002);
        Assert.Equal([13], fit.Plots[0].Points.Where(point => point.Outlier).Select(point => point.X));
        Assert.Null(fit.Values["kfc_n_mm2"]);
    }

    [Fact]
    public void Friction_and_shear_stress_net_of_edge_forces_are_those_of_the_sharp_tool()
    {
        // At zero rake and a chip ratio of 0.5: μ = 900/1500, and τ = (1500 cos φ − 900 sin φ) sin φ = 420 MPa.
        var fit = Fit.Of(
            FitKind.Edge,
            [.. Feeds.Select(t0 => Point(t0, 1500 * t0 + 30, 900 * t0 + 55, new() { RakeDeg = 0, ChipRatio = 0.5 }))]
        );

        Near.Equal(0.6, (double?)fit.Values["mu_net"]);
        Near.Equal(420, (double?)fit.Values["shear_stress_net_mpa"]);
        Assert.InRange((double)fit.Values["mu"]!, 0.65, 0.9);
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(50, true)]
    public void Shear_angles_past_the_direction_of_no_shear_force_are_named(double phi, bool named)
    {
        // With Ft = Fc, Fs = Fc (cos φ − sin φ) changes sign at 45°.
        var fit = Fit.Of(
            FitKind.Shear,
            [.. Feeds.Select(t0 => Point(t0, 500, 500, new() { RakeDeg = 0, ShearAngleDeg = phi }))]
        );

        Assert.Equal(named, fit.Warnings.Any(warning => warning.Contains("not positive", StringComparison.Ordinal)));
    }

    [Fact]
    public void Cuts_that_obey_the_modified_Merchant_theory_give_back_its_constants()
    {
        const double Tau0 = 400,
            K = 0.15;
        var constant = double.RadiansToDegrees(Math.Atan(1 / K));
        FitPoint Obeying(double betaLessRake)
        {
            var phi = (constant - betaLessRake) / 2;
            var p = double.DegreesToRadians(phi);
            var d = double.DegreesToRadians(betaLessRake);
            var resultant = Tau0 / (1 - K * Math.Tan(p + d)) * (0.2 / Math.Sin(p)) / Math.Cos(p + d);
            return Point(
                0.2,
                resultant * Math.Cos(d),
                resultant * Math.Sin(d),
                new() { RakeDeg = 5, ShearAngleDeg = phi }
            );
        }

        var fit = Fit.Of(FitKind.Shear, [.. new double[] { 10, 18, 25, 31, 40 }.Select(Obeying)]);

        Near.Equal(constant, (double?)fit.Values["merchant_constant_deg"]);
        Near.Equal(-0.5, (double?)fit.Values["phi_slope"]);
        Near.Equal(Tau0, (double?)fit.Values["tau0_mpa"]);
        Near.Equal(K, (double?)fit.Values["k"]);
        Near.Equal((90 - constant) / 2, fit.Models.Single(model => model.Model == "merchant").MeanErrorDeg);
    }

    [Theory]
    [InlineData("V [m/min];T [min];feed;depth", 1)]
    [InlineData("speed;life;f;ap", 1)]
    [InlineData("speed_m_min;life_s;feed_mm;depth_mm", 60)]
    public void The_extended_Taylor_law_is_recovered_from_a_table_with_decimal_commas(
        string header,
        double ticksPerMinute
    )
    {
        (double V, double F, double D)[] runs =
        [
            (100, 0.2, 1),
            (150, 0.2, 1),
            (200, 0.3, 1),
            (120, 0.4, 2),
            (180, 0.1, 3),
            (90, 0.3, 3),
        ];
        var rows = runs.Select(run =>
            Invariant(
                $"{run.V};{Math.Pow(250 / (run.V * Math.Pow(run.D, 0.15) * Math.Pow(run.F, 0.4)), 4) * ticksPerMinute};"
            ) + Invariant($"{run.F};{run.D}")
        );

        var fit = DynoProcess
            .Call(
                "fit",
                "taylor",
                folder.Write("lives.csv", $"{header}\r\n{string.Join("\r\n", rows).Replace('.', ',')}"),
                "--json"
            )
            .Json;

        Assert.Equal(
            [0.25, 250, 0.15, 0.4],
            new[] { "n", "c_m_min", "x", "y" }.Select(key => Math.Round(Value(fit, key), 8))
        );
    }

    [Theory]
    [InlineData("kienzle", "feed,fc\n0.1,200\n0.2,350\n", "at least 3 points")]
    [InlineData("kienzle", "feed,fc\n0.1,200\n0.1,210\n0.1,205\n", "one feed")]
    [InlineData("edge", "feed,Fz\n0.1,200\n0.2,350\n0.3,480\n", "--map")]
    [InlineData("edge", "feed [N],fc\n0.1,200\n0.2,350\n0.3,480\n", "does not convert to mm")]
    [InlineData("shear", "feed,fc,ft,chip,rake\n0.1,200,90,250,0\n0.2,350,140,480,0\n0.3,480,170,700,0\n", "chip [um]")]
    [InlineData("shear", "feed,fc,ft,chip\n0.1,200,90,0.25\n0.2,350,140,0.48\n0.3,480,170,0.7\n", "--rake")]
    [InlineData("taylor", "speed,life\n100,10\n200,40\n", "does not fall")]
    [InlineData("taylor", "speed,life,feed\n100,60,0.1\n200,20,0.2\n400,5,0.4\n", "cannot be separated")]
    public void What_cannot_be_fitted_is_refused_with_the_reason(string kind, string table, string words) =>
        DynoProcess.Call("fit", kind, folder.Write("table.csv", table), "--depth", "2").Refused(words);

    [Fact]
    public void Nothing_doubtful_enters_a_fit_or_leaves_it_silently()
    {
        FitPoint[] good =
        [
            .. Feeds.Select(t0 =>
                Point(t0, 1700 * Math.Pow(t0, 0.75), null, new() { SpeedMMin = t0 < 0.2 ? 100 : 200 })
            ),
        ];
        var odd = Point(0.2, 9999, null);
        var other = good[0].Details with { Material = "brass", Tool = "B" };
        FitPoint[] all =
        [
            good[0] with
            {
                Details = other,
            },
            good[1] with
            {
                Details = good[1].Details with { Material = "steel", Tool = "A" },
                Flags = [CutFlag.Chatter],
            },
            .. good[2..],
            odd with
            {
                Simulated = true,
            },
            odd with
            {
                Flags = [CutFlag.Clipped],
            },
            odd with
            {
                Details = odd.Details with { Excluded = true },
            },
        ];

        var fit = Fit.Of(FitKind.Kienzle, all);

        Near.Equal(1700, (double?)fit.Values["kc11_n_mm2"]);
        Assert.Equal(["simulated", "clipped", "excluded"], fit.LeftOut.Select(left => left.Reason));
        Assert.All(
            [
                "simulated",
                "clipped",
                "excluded",
                "speeds are mixed",
                "materials are mixed",
                "tools are mixed",
                "chatter",
            ],
            words => Assert.Contains(fit.Warnings, warning => warning.Contains(words, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_prediction_scales_with_width_and_says_when_it_leaves_the_series()
    {
        FitPoint[] series =
        [
            .. Feeds.Select(t0 =>
                Point(t0, 1700 * Math.Pow(t0, 0.75), 500 * Math.Pow(t0, 0.5), new() { SpeedMMin = 120 })
            ),
        ];

        var inside = Prediction.For(series, new() { UncutMm = 0.16 });
        var outside = Prediction.For(series, new() { FeedMm = 1, DepthMm = 3 });

        Near.Equal(200, inside.ThrustForceN?.Value);
        Assert.False(inside.Extrapolated);
        Near.Equal(3 * 1700 * 2, outside.PowerW?.Value);
        Assert.True(outside.Extrapolated);
        Assert.Throws<InputException>(() => Prediction.For(series, new()));
    }

    private static double Value(JsonElement fit, string key) => fit.GetProperty(key).GetDouble();

    private static FitPoint Point(double uncut, double fc, double? ft, Conditions? conditions = null) =>
        new(
            Invariant($"{uncut}"),
            new() { Conditions = (conditions ?? new()) with { UncutMm = uncut, WidthMm = 1 } },
            new(fc, ft)
        );
}
