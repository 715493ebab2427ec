using Dyno.Analysis.Cuts;
using static Dyno.Tests.Files.OneCut;

namespace Dyno.Tests.Files;

public class MissingValueTests
{
    [Theory]
    [InlineData("-9999")]
    [InlineData("-999.9")]
    [InlineData("8388607")]
    [InlineData("0")]
    public void A_suspected_code_is_told_and_once_named_is_counted_and_never_a_force(string code)
    {
        var text = WithFc(code);
        Assert.Contains($"--missing {code}.", Analyse(text).Told("suspected-code"));
        var result = Analyse(text, new() { Missing = ["77", code] });
        Near.Equal(Fc, Assert.Single(result.Cuts).Results.CuttingForceN, 0.005);
        Assert.Equal((1188, 12), (result.Samples, result.LostSamples));
        Assert.Contains("12 of Fc (the first in sample 51)", result.Told("missing-values"));
        Assert.DoesNotContain(result.Problems, problem => problem.Code == "suspected-code");
    }

    [Fact]
    public void The_option_is_repeatable_and_takes_words_and_negative_numbers()
    {
        using var folder = new TempFolder();
        var path = folder.Write("cut.csv", "Fc,Ft\nE-02,5\n-999,6\n3,-1\n4,7\n5,8\n");
        string[] options = ["--rate", "10", "--missing", "E-02", "--missing", "-999", "--missing", "-1", "--json"];
        var channels = DynoProcess.Call(["inspect", path, .. options]).Json.GetProperty("channels");
        Assert.Equal([3, 5], channels.EnumerateArray().Select(channel => channel.GetProperty("min").GetDouble()));
    }

    [Fact]
    public void A_missing_value_of_another_channel_is_counted_and_loses_no_sample()
    {
        var text = Text("t,Temp,Fc,Ft", At(50), r => $"{r.TimeS},{(r.Row % 3 == 0 ? "-127" : "21.5")},{r.Forces}");
        var result = Analyse(text, new() { Missing = ["-127"] }).IsTheCut(50);
        Assert.Equal(600, result.Samples);
        Assert.Contains("200 of Temp", result.Told("missing-values"));
    }

    [Theory]
    [InlineData("inf")]
    [InlineData("9.9E+37")]
    public void A_cut_whose_thrust_overflows_gives_the_cutting_force_alone(string word)
    {
        var text = Text("t,Fc,Ft", At(50), r => $"{r.TimeS},{r.Fc},{(r.Ft > 100 ? word : r.Ft)}");
        var result = Analyse(text);
        var cut = Assert.Single(result.Cuts);
        Assert.Equal((600, null), (result.Samples, cut.Results.ThrustForceN));
        Near.Equal(Fc, cut.Results.CuttingForceN, 0.005);
        Assert.Contains("only Fc", cut.FlagNotes[CutFlag.Gap]);
    }

    [Fact]
    public void A_thrust_that_is_missing_now_and_then_is_left_out_of_the_means()
    {
        var result = Analyse(Text("t,Fc,Ft", At(50), r => $"{r.TimeS},{r.Fc},{(r.Row % 17 == 3 ? "" : r.Ft)}"));
        Assert.Equal(600, result.IsTheCut(50).Samples);
        Assert.Contains("left out of the means", result.Cuts[0].FlagNotes[CutFlag.Gap]);
    }

    [Fact]
    public void Rows_that_each_hold_one_channel_are_joined()
    {
        var turns = Text("seq,t,Ft,Temp,Fc", At(40), r =>
            $"{3 * r.Row},{r.TimeS},{r.Ft},,\n{3 * r.Row + 1},{r.TimeS + 0.001},,20,\n{3 * r.Row + 2},{r.TimeS + 0.002},,,{r.Fc}"
        );
        Assert.Contains("joined", Analyse(turns).IsTheCut(40).Told("sparse-rows"));

        var between = Text("t,Fc,Ft,rpm", At(40), r =>
            $"{r.TimeS},{r.Forces},{(r.Row % 5 == 0 ? Invariant($"\n{r.TimeS + 0.01},,,900") : "")}"
        );
        Assert.Equal(480, Analyse(between).IsTheCut(40).Samples);
    }

    [Fact]
    public void A_force_that_is_read_less_often_sets_the_rate_and_the_rest_is_counted()
    {
        var result = Analyse(Text("t,Fc,Ft", At(100), r => $"{r.TimeS},{r.Fc},{(r.Row % 4 == 3 ? r.Ft : "")}"));
        Assert.Contains("900 readings", result.IsTheCut(25).Told("sparse-rows-left-out"));
    }

    private static string WithFc(string code) =>
        Text("t,Fc,Ft", At(100), r => $"{r.TimeS},{(r.Row % 100 == 50 ? code : r.Fc)},{r.Ft}");
}
