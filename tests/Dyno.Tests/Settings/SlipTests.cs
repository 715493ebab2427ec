using System.Text.Json;
using System.Text.Json.Nodes;
using Dyno.Tests.Cuts;

namespace Dyno.Tests.Settings;

/// <summary>What people get wrong when they type a command.</summary>
public sealed class SlipTests : IDisposable
{
    private readonly TempFolder folder = new();

    private static string ThreeCuts => new Signal(18, t => 800 * Signal.Pass(t % 6, 2, 5)).Csv();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("analyze", "FILE is needed")]
    [InlineData("cuts show one", "ID is 'one', but must be one whole number")]
    [InlineData("fit", "kienzle, edge, shear, milling, taylor")]
    [InlineData("cuts list", "'list'. The commands are: show, edit, history")]
    [InlineData("replay --duration 3", "--duration here. See")]
    [InlineData("example arduino", "Did you mean arduino-hx711?")]
    [InlineData("export --cut 1 out.csv", "Put -o before")]
    [InlineData("plan --feeds 0.1 0.2", "with commas")]
    [InlineData("fit kienzle steel", "--series steel")]
    [InlineData("report --cut 1 -o cut.pdf", "A report is HTML")]
    public void A_slip_gets_its_own_remedy(string line, string words) =>
        DynoProcess.Call(line.Split(' ')).Refused(words);

    [Theory]
    [InlineData("--rake 6 --uncut 0.2 --chip 480", "Cuts 1, 2, 3: The chip is over 50 times")]
    [InlineData("--rake 6 --uncut 0.2 --chip 0.048", "Cuts 1, 2, 3: The chip is thinner")]
    [InlineData("--speed 100", "--rake")]
    public void A_list_of_cuts_says_what_is_doubtful_or_lacking(string options, string words) =>
        Assert.Contains(
            words,
            DynoProcess.Call(["analyze", folder.Write("cuts.csv", ThreeCuts), .. options.Split(' ')]).Succeeded().Error
        );

    [Fact]
    public void Times_in_milliseconds_without_a_unit_are_doubted()
    {
        var file = folder.Write(
            "log.csv",
            "time,fc,ft\n" + string.Concat(Enumerable.Range(0, 99).Select(i => $"{i * 100},1,1\n"))
        );

        Assert.Contains("100 s apart", DynoProcess.Call("analyze", file).Succeeded().Error);
        Assert.DoesNotContain("apart", DynoProcess.Call("analyze", file, "--time-unit", "ms").Succeeded().Error);
    }

    [Fact]
    public void A_table_without_a_width_predicts_for_the_width_that_is_given_and_a_spindle_speed_needs_a_diameter()
    {
        // Fc = 2000 t0^0.5.
        string[] predict =
        [
            "predict",
            folder.Write("table.csv", "feed,fc\n0.04,400\n0.09,600\n0.25,1000\n"),
            "--feed",
            "0.16",
        ];

        var outcome = DynoProcess.Call([.. predict, "--depth", "2", "--json"]);

        Near.Equal(800, outcome.Json.GetProperty("cutting_force_n").GetProperty("value").GetDouble(), 1e-6);
        Assert.Contains("as wide as the new one: 2 mm", outcome.Error);
        DynoProcess.Call([.. predict, "--depth", "2", "--rpm", "900"]).Refused("--diameter");
    }

    [Fact]
    public void Options_that_replace_the_conditions_of_a_stored_series_are_warned_of()
    {
        string[] store = ["--series", "A", "--data", folder["store"]];
        DynoProcess
            .Call(["import", folder.Write("cuts.csv", ThreeCuts), "--feed", "0.1", "--depth", "2", .. store])
            .Succeeded();
        DynoProcess.Call("cuts", "edit", "2", "--feed", "0.2", "--data", folder["store"]).Succeeded();

        Assert.Contains(
            "conditions of 3 points",
            DynoProcess.Call(["fit", "kienzle", "--depth", "4", .. store]).Succeeded().Error
        );
        Assert.DoesNotContain(
            "replace",
            DynoProcess.Call(["fit", "kienzle", "--rake", "6", .. store]).Succeeded().Error
        );
        var written = DynoProcess
            .Call(["export", "-o", folder["a.csv"], "--json", .. store])
            .Json.GetProperty("file")
            .GetString()!;
        Assert.Equal(1 + 3, File.ReadAllLines(written).Length);
    }

    [Fact]
    public void Calibrating_one_force_into_a_rig_file_keeps_the_other()
    {
        var rig = folder["rig.jsonc"];
        DynoProcess
            .Call("calibrate", "-o", rig, "--loads", folder.Write("ft.csv", "ft,ch2\n0,0\n100,25\n200,50\n"))
            .Succeeded();
        DynoProcess
            .Call("calibrate", "-o", rig, "--loads", folder.Write("fc.csv", "fc,ch1\n0,0\n100,50\n200,100\n"))
            .Succeeded();

        var lenient = new JsonDocumentOptions
        {
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
        };
        var saved = JsonNode.Parse(File.ReadAllText(rig), documentOptions: lenient)!;

        Assert.Equal("ft=ft,fc=fc", (string?)saved["map"]);
        Near.Equal(4, (double)saved["calibration"]![0]!["gains"]!["ch2"]!);
    }

    [Fact]
    public void A_plan_that_is_piped_is_a_table_that_run_reads() =>
        Assert.Equal(
            "row,feed_mm\n1,0.1\n2,0.2\n",
            DynoProcess.Run("plan", "--feeds", "0.1,0.2").Output.ReplaceLineEndings("\n")
        );
}
