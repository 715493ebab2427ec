using Dyno.Analysis.Mechanics;

namespace Dyno.Tests.Calc;

public class CalcTests
{
    private const string Cut = "--fc 1559 --ft 1271 --rake 10";

    [Theory]
    [InlineData(
        "--uncut 0.5 --chip 1.125 --rake 10",
        "chip_ratio=0.444444 shear_angle_deg=25.3749 shear_strain=2.38336"
    )]
    [InlineData(
        Cut + " --uncut 0.5 --width 3 --shear-angle 25.4",
        "friction_force_n=1522.41 rake_normal_force_n=1314.61 mu=1.15807 "
            + "shear_force_n=863.123 shear_area_mm2=3.49703 shear_stress_mpa=246.816"
    )]
    [InlineData(
        Cut + " --speed 100",
        "shear_angle_deg=25.4054 shear_force_n=862.952 shear_normal_force_n=1816.93 power_w=2598.33"
    )]
    [InlineData(
        "--rake 15 --speed 250ft/min --width 0.25in --uncut 0.0125in --chip 0.0375in --fc 375lbf --ft 125lbf",
        "friction_force_n=968.813 rake_normal_force_n=1467.33 mu=0.660254 shear_angle_deg=19.4112 "
            + "shear_force_n=1388.47 "
            + "chip_speed_m_min=25.4 removal_rate_mm3_s=2560.48"
    )]
    [InlineData(
        "--rake 35 --speed 35ft/min --diameter 1.5in --uncut 0.005in --chip-length 2.5in --fc 433lbf --ft 166lbf",
        "chip_ratio=0.530516 shear_angle_deg=31.9909 chip_speed_m_min=5.65955 shear_speed_m_min=8.75078"
    )]
    [InlineData(
        "--rake 10 --speed 400ft/min --width 0.25in --uncut 0.005in --chip 0.009in --fc 125lbf --ft 50lbf",
        "shear_angle_deg=31.1962 friction_force_n=315.585 power_w=1129.85 shear_power_w=773.587 "
            + "friction_power_w=356.261"
    )]
    [InlineData("--speed 36 --feed 0.4 --diameter 50 --length 100", "cutting_time_s=65.4498")]
    [InlineData(
        "--rake 10 --chip-ratio 0.4 --fc 1000 --ff 400 --fp 300",
        "thrust_force_n=500 friction_force_n=666.052 rake_normal_force_n=897.984 mu=0.74172 shear_angle_deg=22.9443 "
            + "shear_force_n=725.967 shear_normal_force_n=850.278"
    )]
    [InlineData(
        "--rake -12 --approach 60 --diameter 150 --rpm 560 --depth 4 --feed 0.32 --chip 0.8 --fc 1000 --fp 200",
        "thrust_force_n=400 friction_force_n=183.347 rake_normal_force_n=1061.31 mu=0.172755 shear_angle_deg=17.5405 "
            + "shear_force_n=832.952 "
            + "shear_normal_force_n=682.781 shear_stress_mpa=196.121 speed_m_min=263.894 power_w=4398.23 "
            + "specific_energy_j_mm3=0.78125"
    )]
    public void Textbook_problems_come_out_within_a_hundredth_of_a_percent(string args, string expected) =>
        Holds(args, expected);

    [Theory]
    // Rt = 0.5 − √(0.25 − 0.09) mm.
    [InlineData("--feed 0.6 --nose-radius 0.5", "roughness_rt_um=100")]
    // At α = 0 and φ = 60°, Vs = 2 V = 2000 mm/s.
    [InlineData("--rake 0 --shear-angle 60 --speed 60 --shear-zone 20um", "shear_strain_rate_per_s=100000")]
    // β = α makes φ = 45°, Ft = 0 and Fc = 2 τ t0 w.
    [InlineData(
        "forces --shear-strength 400 --friction-angle 20 --rake 20 --feed 0.25 --depth 2 --speed 120 --diameter 50 "
            + "--efficiency 80%",
        "cutting_force_n=400 thrust_force_n=0 power_w=800 gross_power_w=1000 torque_n_m=10"
    )]
    // Q = 25π mm² × 2 mm/s, and the torque is u f D² / 8.
    [InlineData(
        "drill --diameter 10 --feed 0.2 --rpm 600 --specific-energy 2 --length 30",
        "removal_rate_mm3_s=157.0796 power_w=314.1593 torque_n_m=5 cutting_time_s=15"
    )]
    [InlineData("drill --diameter 10 --feed 0.2 --rpm 600 --torque 5Nm", "specific_energy_j_mm3=2")]
    // 4 mm/s through 60 mm², at 20π rad/s and a radius of 25 mm.
    [InlineData(
        "mill --diameter 50 --depth 3 --radial-width 20 --tooth-feed 0.1 --teeth 4 --rpm 600 --specific-energy 3",
        "feed_rate_mm_min=240 removal_rate_mm3_s=240 power_w=720 torque_n_m=11.45916 cutting_force_n=458.3662"
    )]
    [InlineData(
        "mill --diameter 50 --depth 3 --radial-width 20 --tooth-feed 0.1 --teeth 4 --speed 120 --fc 400",
        "power_w=800 torque_n_m=10"
    )]
    [InlineData("taylor --n 0.25 --c 300 --speed 100", "tool_life_min=81")]
    [InlineData("taylor --n 0.25 --c 300 --life 16min", "speed_m_min=150")]
    [InlineData("taylor --n 0.5 --speed 100 --life 9min", "c_m_min=300")]
    [InlineData("taylor --n 0.5 --ref-speed 200 --ref-life 10min --speed 100", "tool_life_min=40")]
    [InlineData("taylor --ref-speed 150 --ref-life 16min --speed 100 --life 81min", "n=0.25 c_m_min=300")]
    // dˣ fʸ = 2 × 0.25.
    [InlineData(
        "taylor --n 0.5 --c 200 --x 0.5 --depth 4 --y 1 --feed 0.25 --speed 100",
        "tool_life_min=16 speed_m_min=100"
    )]
    [InlineData(
        "taylor --n 0.5 --y 0.5 --ref-speed 100 --ref-life 1h --ref-feed 0.1 --feed 0.4 --life 1h",
        "speed_m_min=50"
    )]
    [InlineData(
        "temperature --tool-material carbide --speed 320 --ref-speed 10 --feed 2.56 --ref-feed 0.01",
        "temperature_ratio=4"
    )]
    [InlineData(
        "temperature --tool-material hss --speed 40 --ref-speed 10 --feed 2.56 --ref-feed 0.01",
        "temperature_ratio=16"
    )]
    [InlineData("machinability --v60 55ft/min", "rating=55")]
    [InlineData("machinability --rating 200%", "v60_m_min=60.96")]
    // Tension, shear and compression at constant volume.
    [InlineData("grid --radius 1 --major 4 --minor 0.5", "state_angle_deg=0")]
    [InlineData("grid --radius 1 --major 2 --minor 0.5", "state_angle_deg=30 major_strain=0.693147")]
    [InlineData("grid --radius 1 --major 2 --minor 0.25", "state_angle_deg=60")]
    public void The_planning_formulas_give_what_follows_by_hand(string args, string expected) => Holds(args, expected);

    [Theory]
    [InlineData("", "Give what you know")]
    [InlineData("--uncut 0", "--uncut")]
    [InlineData("--chip -1", "--chip")]
    [InlineData("--rake 90", "--rake")]
    [InlineData("--rake -90", "--rake")]
    [InlineData("--fc NaN", "--fc")]
    [InlineData("--fc 1e999", "--fc")]
    [InlineData("--fc -5", "--fc")]
    [InlineData("--width 3N", "--width is '3N', which is a force")]
    [InlineData("--fc 100 --ft 900 --rake 30", "--rake give N = -363.4")]
    [InlineData("--fc 100 --ft 100 --rake 45", "N = 0 N")]
    [InlineData("--fc 100 --ft 100 --rake 5 --shear-model lee-shaffer", "--shear-model lee-shaffer has no solution")]
    [InlineData(Cut + " --shear-model wright", "--strength-ratio")]
    [InlineData("--speed 100 --rpm 100 --diameter 50", "--speed is 100 m/min, but --rpm and --diameter")]
    [InlineData("--chip 1 --shear-angle 20", "--chip and --shear-angle")]
    [InlineData("--ft 1 --ff 1", "--ft and --ff")]
    [InlineData("--rake 40 --uncut 1 --chip 0.5", "--chip gives a shear angle")]
    [InlineData("forces --shear-strength 400 --mu 0.5 --rake 5 --feed 0.2", "--width")]
    [InlineData("forces --shear-strength 400 --mu 0.5 --friction-angle 20", "--mu and --friction-angle")]
    [InlineData("forces --shear-strength 400 --mu 2 --rake 0 --feed 0.2 --depth 2 --shear-angle 40", "--shear-angle")]
    [InlineData("drill --diameter 10 --feed 0.2", "--rpm or --speed")]
    [InlineData(
        "drill --diameter 10 --feed 0.2 --rpm 600 --torque 5 --specific-energy 2",
        "--specific-energy and --torque"
    )]
    [InlineData("taylor --n 0.25 --c 300 --speed 100 --life 5min", "--speed and --life")]
    [InlineData("taylor --n 0.01 --c 1e6 --speed 1", "far outside")]
    [InlineData("taylor --ref-speed 100 --ref-life 5min --speed 200 --life 5min", "shorter life")]
    [InlineData("taylor --n 0.25 --c 300 --speed 100 --feed 0.2", "--y")]
    [InlineData("temperature --tool-material hss --speed 40", "--ref-speed")]
    [InlineData("grid --radius 1 --major 1 --minor 1", "--major")]
    public void Impossible_or_contradictory_input_is_refused_by_the_name_of_its_option(string args, string words)
    {
        var outcome = Calc(args + " --json");
        outcome.Refused(words);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("--rake 5 --feed 0.2 --chip 0.18", "chip_ratio=1.11111", "thinner")]
    [InlineData("--fc 500 --ft -50 --rake 30", "thrust_force_n=-50", "drawn into the work")]
    [InlineData("--fc 100 --ft 250 --rake 0", "mu=2.5", "above the usual")]
    [InlineData("--feed 1 --depth 1", "uncut_mm=1", "roughly orthogonal")]
    [InlineData("taylor --n 0.25 --c 300 --life 60", "speed_m_min=300", "60min")]
    public void Odd_but_real_input_is_computed_with_a_warning(string args, string expected, string warning)
    {
        Holds(args, expected);
        Assert.Contains(warning, Calc(args).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_measured_chip_is_set_beside_every_model()
    {
        // β = 30° at α = 0.
        const string Args =
            "--fc 866.0254 --ft 500 --rake 0 --uncut 0.2 --chip 0.4 --merchant-constant 80 --strength-ratio 0.5";
        var json = Calc(Args + " --json").Json;
        Assert.Equal("chip", json.GetProperty("shear_angle_source").GetString());
        Assert.Equal(
            [("merchant", 30), ("merchant-modified", 25), ("lee-shaffer", 15), ("kronenberg", 21.99), ("wright", 15.0)],
            json.GetProperty("model_shear_angles_deg")
                .EnumerateObject()
                .Select(model => (model.Name, Math.Round(model.Value.GetDouble(), 2)))
        );
        Near.Equal(2 * 26.56505 + 30, json.GetProperty("fitting_merchant_constant_deg").GetDouble(), 1e-6);
        Assert.Matches(@"chip +26\.57°\s+merchant +30\.00° +\+3\.43°", Calc(Args).Output);
    }

    [Fact]
    public void What_is_unknown_is_null_and_the_option_that_gives_it_is_named()
    {
        var json = Calc(Cut + " --json").Json;
        Assert.All(ResultField.OfTurning, field => Assert.True(json.TryGetProperty(field.Key, out _)));
        Assert.Equal("null", json.GetProperty("power_w").GetRawText());
        Assert.Equal("merchant", json.GetProperty("shear_angle_source").GetString());
        Assert.Matches("--speed +cutting power", Calc(Cut).Output);
    }

    [Theory]
    [InlineData("--rake 10")]
    [InlineData("--fc 900")]
    [InlineData("--ft 400")]
    [InlineData("--chip 0.5")]
    [InlineData("--chip-length 60")]
    [InlineData("--shear-angle 25")]
    [InlineData("--rpm 600 --feed 0.2")]
    [InlineData("--fc 900 --ft 400 --inclination 10")]
    public void Following_a_hint_gives_the_results_that_it_promised(string args)
    {
        const string Values =
            "--fc 900 --ft 400 --fl 50 --rake 6 --uncut 0.2 --feed 0.2 --width 2 --depth 2 --speed 94.25 "
            + "--rpm 600 --diameter 50 --chip 0.5 --efficiency 0.9 --length 80 --nose-radius 0.8 --shear-zone 0.02";
        var values = Values.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
        var hints = Calc(args + " --json").Json.GetProperty("missing").EnumerateArray().ToList();
        Assert.NotEmpty(hints);
        foreach (var hint in hints)
        {
            var give = hint.GetProperty("give").GetString()!;
            var more = give.Split([' ', ',']).Where(values.ContainsKey).Select(option => $"{option} {values[option]}");
            var json = Calc($"{args} {string.Join(' ', more)} --json").Json;
            foreach (var key in hint.GetProperty("results").EnumerateArray().Select(result => result.GetString()!))
                Assert.True(json.GetProperty(key).GetRawText() != "null", $"{give} does not give {key}.");
        }
    }

    [Fact]
    public void Imperial_units_change_the_table_and_not_the_json()
    {
        const string Args = "--fc 330lbf --speed 200sfm --uncut 10thou --width 0.25in --units imperial";
        var table = Calc(Args).Output;
        Assert.Matches(@"Fc +330  lbf", table);
        Assert.Matches(@"P +2  hp", table);
        Assert.Matches(@"Q +6  in³/min", table);
        Holds(Args, "cutting_force_n=1467.913 power_w=1491.4");
    }

    [Fact]
    public void The_built_command_prints_the_same_table_on_a_German_PC()
    {
        const string Args = "calc --fc 1,5kN --ft 700 --rake -5 --uncut 0,2 --chip 0.5";
        var german = DynoProcess.Run(DynoProcess.German, Args.Split(' ')).Succeeded().Output;
        Assert.Matches(@"Chip ratio +r +0\.4\n", german);
        Assert.Contains("μ", german, StringComparison.Ordinal);
        Assert.Equal(
            Culture.With("de-DE", () => DynoProcess.Call(Args.Split(' '))).Output.ReplaceLineEndings("\n"),
            german
        );
    }

    private static Outcome Calc(string args) =>
        DynoProcess.Call(["calc", .. args.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private static void Holds(string args, string expected)
    {
        var json = Calc(args + " --json").Json;
        foreach (var pair in expected.Split(' ').Select(pair => pair.Split('=')))
        {
            Near.Equal(
                double.Parse(pair[1], CultureInfo.InvariantCulture),
                json.GetProperty(pair[0]).GetDouble(),
                1e-4
            );
        }
    }
}
