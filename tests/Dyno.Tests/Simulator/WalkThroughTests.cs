using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Simulator.Cutting;

namespace Dyno.Tests.Simulator;

/// <summary>Takes its commands and true values from the manual, so that the two cannot part.</summary>
public sealed partial class WalkThroughTests : IDisposable
{
    private static readonly Material Steel = Material.Steel;
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_tutorials_commands_give_the_true_coefficients_of_turning()
    {
        var lines = File.ReadAllLines(Checkout.File("docs/tutorial.md"));
        var fit = Follow(lines, cuts: 10, whenStopped: ["--duration", "73"]);
        Compare(lines, fit, "kc1.1", "kc11_n_mm2", Steel.Kc11);
        Compare(lines, fit, "mc", "mc", Steel.Mc);
        Compare(lines, fit, "kf1.1", "kf11_n_mm2", Steel.Kf11);
        Compare(lines, fit, "mf", "mf", Steel.Mf);
    }

    [Fact]
    public void The_manuals_commands_give_the_true_coefficients_of_milling()
    {
        var lines = WalkThrough("docs/milling.md");
        var fit = Follow(lines, cuts: 5);
        Compare(lines, fit, "Ktc", "ktc_n_mm2", Steel.Milling.Ktc);
        Compare(lines, fit, "Kte", "kte_n_mm", Steel.Milling.Kte);
        Compare(lines, fit, "Krc", "krc_n_mm2", Steel.Milling.Krc);
        Compare(lines, fit, "Kre", "kre_n_mm", Steel.Milling.Kre);
        Compare(lines, fit, "Kac", "kac_n_mm2", Steel.Milling.Kac);
        Compare(lines, fit, "Kae", "kae_n_mm", Steel.Milling.Kae);
    }

    [Fact]
    public void The_manuals_commands_give_the_true_coefficients_of_drilling()
    {
        var lines = WalkThrough("docs/drilling.md");
        var fit = Follow(lines, cuts: 5);
        Compare(lines, fit, "kc1.1", "kc11_n_mm2", Steel.Kc11);
        Compare(lines, fit, "mc", "mc", Steel.Mc);
        Compare(lines, fit, "kf1.1", "kf11_n_mm2", Steel.Kf11);
        Compare(lines, fit, "mf", "mf", Steel.Mf);
    }

    private static string[] WalkThrough(string page) =>
        [
            .. File.ReadLines(Checkout.File(page))
                .SkipWhile(line => line != "## From the simulator to the fit")
                .Skip(1)
                .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal)),
        ];

    private static void Compare(string[] lines, JsonElement fit, string symbol, string key, double truth)
    {
        var row = lines.Select(line => TrueValue().Match(line)).Single(match => match.Groups[1].Value == symbol);
        Assert.Equal(truth, double.Parse(row.Groups[2].Value, CultureInfo.InvariantCulture));
        Near.Equal(truth, fit.GetProperty(key).GetDouble(), 0.02);
    }

    [GeneratedRegex(@"^\| (\S+) \| ([\d.]+)")]
    private static partial Regex TrueValue();

    /// <summary>Runs every command, and returns the fit. <paramref name="whenStopped"/> stands for Ctrl+C.</summary>
    private JsonElement Follow(string[] lines, int cuts, params string[] whenStopped)
    {
        var fits = new List<JsonElement>();
        foreach (var line in lines.Where(line => line.StartsWith("dyno ", StringComparison.Ordinal)))
        {
            var words = line.Split(' ');
            string[] command =
            [
                .. words.Skip(1).Select((word, i) => words[i] is "-o" or "--plan" or "--data" ? folder[word] : word),
            ];
            switch (command[0])
            {
                case "run":
                    string[] hurried = ["--pace", "max", "--urls", "http://127.0.0.1:0", "--json"];
                    var run = DynoProcess.Call([.. command, .. hurried, .. whenStopped]);
                    Assert.Equal(cuts, run.Json.GetProperty("cuts").GetArrayLength());
                    Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
                    break;
                case "fit":
                    fits.Add(DynoProcess.Call([.. command, "--json"]).Json);
                    break;
                default:
                    DynoProcess.Call(command).Succeeded();
                    break;
            }
        }

        var fit = Assert.Single(fits);
        Assert.Equal(cuts, fit.GetProperty("points").GetInt32());
        return fit;
    }
}
