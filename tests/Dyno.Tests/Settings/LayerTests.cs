using System.CommandLine;
using System.Text;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Cli.Settings;

namespace Dyno.Tests.Settings;

public sealed class LayerTests : IDisposable
{
    private static readonly Setting<string?> Token = Setting.Text("influx-token", "TOKEN", "A nested key.");

    private readonly TempFolder folder = new();
    private readonly Dictionary<string, string> variables = [];
    private CommandSettings? seen;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Options_beat_variables_which_beat_the_file_which_beats_the_defaults()
    {
        variables["DYNO_RATE"] = "2kHz";
        variables["DYNO_LOWPASS"] = "20";
        var settings = Load(
            """{ "port": "COM3", "rate": 1000, "lowpass": 10, "window": "1:2", }""",
            "--lowpass",
            "off",
            "--rake",
            "-5"
        );
        var rig = settings.Rig();
        Assert.Equal(
            (115_200, "COM3", 2000, null),
            (settings.Get(Common.Baud), settings.Get(Common.Port), rig.RateHz, rig.LowpassHz)
        );
        Assert.Equal((1, 2, -5), (rig.Window!.FromS, rig.Window.ToS, rig.Details.Conditions.RakeDeg));
        Assert.Equal((true, false), (settings.IsOption(Common.Lowpass), settings.IsOption(Common.Rate)));
    }

    [Fact]
    public void A_later_layer_clears_the_rival_conditions_of_an_earlier_one()
    {
        variables["DYNO_SHEAR_ANGLE"] = "20";
        var settings = Load(
            """{ "chip": 0.5, "rpm": 600, "diameter": 50, "uncut": 0.1, "depth": 2 }""",
            "--speed",
            "150",
            "--feed",
            "0.3",
            "--width",
            "3"
        );
        Assert.Equal(
            new Conditions
            {
                ShearAngleDeg = 20,
                DiameterMm = 50,
                SpeedMMin = 150,
                FeedMm = 0.3,
                WidthMm = 3,
            },
            settings.Details().Conditions
        );
    }

    [Fact]
    public void A_nested_key_and_a_double_underscore_name_the_same_setting()
    {
        Assert.Equal("a", Load("""{ "influx": { "token": "a" } }""").Get(Token));
        variables["DYNO_INFLUX__TOKEN"] = "b";
        Assert.Equal("b", Load("""{ "influx_token": "a" }""").Get(Token));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_file_reads_the_same_however_Notepad_saved_it(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = encoding.GetBytes("// Drehbank\r\n{ \"rig\": \"Süd\", \"rake\": \"6°\" }\r\n");
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. text];
        variables["DYNO_CONFIG"] = folder.Write("saved.json", bytes);
        Run().Succeeded();
        Assert.Equal(("Süd", 6), (seen!.Rig().Name, seen.Details().Conditions.RakeDeg));
    }

    [Fact]
    public void A_folder_in_a_file_is_relative_to_that_file() =>
        Assert.Equal(folder["store"], Load("""{ "data": "store" }""").Get(Common.Data));

    [Fact]
    public void The_example_rig_loads()
    {
        Run("--config", Checkout.File("config/rig.jsonc")).Succeeded();
        var rig = seen!.Rig();
        Assert.Equal(("lathe-1", "fc=cutting,ft=-thrust", ZeroMode.Auto), (rig.Name, rig.Map, rig.Zero));
        Assert.Equal(-0.8, rig.Calibration[0].Gains["2"]);
        Assert.Equal(0.02, rig.Details.Uncertainty["chip"].Value);
    }

    [Fact]
    public void One_file_serves_every_command()
    {
        var json = DynoProcess
            .Call("calc", "--config", Checkout.File("config/rig.jsonc"), "--fc", "600", "--json")
            .Json;
        Near.Equal(1000, json.GetProperty("power_w").GetDouble());
    }

    [Theory]
    [InlineData("""{ "lowpas": 5 }""", "Did you mean lowpass?")]
    [InlineData("""{ "rake": 120 }""", "rig.json: --rake is 120")]
    [InlineData("""{ "rake": 5, "Rake": 6 }""", "rake twice")]
    [InlineData("""{ "port": ["COM3"] }""", "one value")]
    [InlineData("{\n\"rake\": 0,5 }", "line 2")]
    [InlineData("""{ "data": "C:\lab" }""", "not valid JSON")]
    [InlineData("[]", "one JSON object")]
    [InlineData("""{ "map": "fc=1,ft=1" }""", "--map comes from")]
    [InlineData("""{ "chip": 1, "shear_angle": 20 }""", "--shear-angle comes from")]
    [InlineData("""{ "calibration": [{ "name": "fc", "gain": 2 }] }""", "calibration[0].gain")]
    [InlineData("""{ "calibration": [{ "name": "fc" }, null] }""", "needs a name and gains")]
    public void A_mistake_in_the_file_is_refused_with_its_place(string json, string words) =>
        Run("--config", folder.Write("rig.json", json)).Refused(words, "rig.json");

    [Fact]
    public void A_missing_or_huge_file_is_refused()
    {
        Run("--config", folder["absent.json"]).Refused("no such file");
        Run("--config", folder.Write("huge.json", new byte[2 << 20])).Refused("1 MiB");
    }

    [Theory]
    [InlineData("DYNO_PROT", "x", "Did you mean DYNO_PORT?")]
    [InlineData("DYNO_BAUD", "fast", "In the variable DYNO_BAUD: --baud is 'fast'")]
    public void A_mistake_in_a_variable_is_refused_with_its_name(string name, string value, string words)
    {
        variables[name] = value;
        Run().Refused(words);
    }

    [Theory]
    [InlineData("--raek 5", "Did you mean --rake?")]
    [InlineData("--series --json", "--series needs a value")]
    [InlineData("--speed 250 ft/min", "Join a unit")]
    [InlineData("--window 5:2", "FROM must come before TO")]
    [InlineData("--zero off", "auto, none")]
    [InlineData("--rake 5 --rake 6", "--rake")]
    public void A_mistake_in_the_options_is_refused(string args, string words) => Run(args.Split(' ')).Refused(words);

    [Fact]
    public void Options_may_stand_before_the_name_of_a_command()
    {
        Run("--data", folder.Path, "other").Succeeded();
        Assert.Equal(("other", folder.Path), (seen!.Parsed.CommandResult.Command.Name, seen.Get(Common.Data)));
    }

    private CommandSettings Load(string json, params string[] args)
    {
        Run(["--config", folder.Write("rig.json", json), .. args]).Succeeded();
        return seen!;
    }

    /// <summary>Without a command's name, so these also prove that plain options reach <c>run</c>.</summary>
    private Outcome Run(params string[] args)
    {
        RootCommand root =
        [
            new Command("run").Does([.. Groups.All, Token], settings => (seen = settings).Rig()),
            new Command("other").Does(Groups.Store, settings => seen = settings),
        ];
        return DynoProcess.Call(root, variables, args);
    }
}
