using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Simulator.Cutting;

namespace Dyno.Tests.Manual;

/// <summary>The pages that begin with the simulator give the results that they promise.</summary>
[Collection(nameof(PageRuns))]
public sealed partial class WalkThroughTests(PageRuns runs)
{
    private const string Tutorial = "docs/tutorial.md";
    private static readonly Material Steel = Material.Steel;

    [SkippableFact]
    public void The_tutorials_commands_give_the_true_coefficients_of_turning()
    {
        var page = Page.Read(Tutorial);
        var fit = FirstFit(page, cuts: 10);
        Compare(page, fit, "kc1.1", "kc11_n_mm2", Steel.Kc11);
        Compare(page, fit, "mc", "mc", Steel.Mc);
        Compare(page, fit, "kf1.1", "kf11_n_mm2", Steel.Kf11);
        Compare(page, fit, "mf", "mf", Steel.Mf);
    }

    [SkippableFact]
    public void The_manuals_commands_give_the_true_coefficients_of_milling()
    {
        var page = Page.Read("docs/milling.md");
        var fit = FirstFit(page, cuts: 5);
        Compare(page, fit, "Ktc", "ktc_n_mm2", Steel.Milling.Ktc);
        Compare(page, fit, "Kte", "kte_n_mm", Steel.Milling.Kte);
        Compare(page, fit, "Krc", "krc_n_mm2", Steel.Milling.Krc);
        Compare(page, fit, "Kre", "kre_n_mm", Steel.Milling.Kre);
        Compare(page, fit, "Kac", "kac_n_mm2", Steel.Milling.Kac);
        Compare(page, fit, "Kae", "kae_n_mm", Steel.Milling.Kae);
    }

    [SkippableFact]
    public void The_manuals_commands_give_the_true_coefficients_of_drilling()
    {
        var page = Page.Read("docs/drilling.md");
        var fit = FirstFit(page, cuts: 5);
        Compare(page, fit, "kc1.1", "kc11_n_mm2", Steel.Kc11);
        Compare(page, fit, "mc", "mc", Steel.Mc);
        Compare(page, fit, "kf1.1", "kf11_n_mm2", Steel.Kf11);
        Compare(page, fit, "mf", "mf", Steel.Mf);
    }

    [SkippableFact]
    public void The_tutorials_first_cut_has_the_force_that_it_names()
    {
        var force = Steel.Kc11 * 2 * Math.Pow(0.2, 1 - Steel.Mc);
        Assert.Contains(Invariant($"about {force:F0} N"), Page.Read(Tutorial).Text, StringComparison.Ordinal);
        var cut = runs.Of(Tutorial).Call("cuts", "show", "1", "--data", "first", "--json").Json;
        Near.Equal(force, cut.GetProperty("results").GetProperty("cutting_force_n").GetDouble(), 0.005);
    }

    [SkippableFact]
    public void The_tutorial_ends_with_a_figure_a_table_a_workbook_and_a_report()
    {
        var run = runs.Of(Tutorial);
        string Written(string name) => File.ReadAllText(run.Folder[name]);
        Assert.All(run.Steps, step => Assert.Null(step.OnlyParsed));
        Assert.Contains("Merchant&#39;s constant", Written("steel.html"), StringComparison.Ordinal);
        var fit = run.Call("fit", "shear", "steel.xlsx", "--sheet", "Cuts", "--json").Json;
        Assert.Equal(10, fit.GetProperty("points").GetInt32());
        Assert.Contains(@"\begin{tabular}", Written("steel.tex"), StringComparison.Ordinal);
        Assert.StartsWith("%PDF", Written("kienzle.pdf"), StringComparison.Ordinal);
    }

    private static void Compare(Page page, JsonElement fit, string symbol, string key, double truth)
    {
        var row = TrueValue().Matches(page.Text).Single(match => match.Groups[1].Value == symbol);
        Assert.Equal(truth, double.Parse(row.Groups[2].Value, CultureInfo.InvariantCulture));
        Near.Equal(truth, fit.GetProperty(key).GetDouble(), 0.02);
    }

    [GeneratedRegex(@"^\| (\S+) \| ([\d.]+)", RegexOptions.Multiline)]
    private static partial Regex TrueValue();

    private JsonElement FirstFit(Page page, int cuts)
    {
        var run = runs.Of(page.Name);
        var recording = run.Steps.Last(step => step.Line.Name == "run").Printed;
        Assert.Contains(Invariant($" {cuts} cuts;"), recording, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", recording, StringComparison.Ordinal);

        var fit = run.Call([.. page.Commands.First(line => line.Name == "fit").Args, "--json"]).Json;
        Assert.Equal(cuts, fit.GetProperty("points").GetInt32());
        return fit;
    }
}
