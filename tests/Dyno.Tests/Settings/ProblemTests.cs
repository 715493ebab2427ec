using System.Text.RegularExpressions;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Tests.Settings;

public partial class ProblemTests
{
    [Fact]
    public void A_problem_keeps_its_code_settings_and_unrounded_values_under_a_decimal_comma()
    {
        var conditions = new Conditions
        {
            SpeedMMin = 10.5,
            Rpm = 1000,
            DiameterMm = 50,
        };
        var failure = Culture.With("de-DE", () => Assert.Throws<InputException>(() => CutMechanics.Solve(conditions)));

        Assert.Equal("contradiction", failure.Problem.Code);
        Assert.Equal(["speed", "rpm", "diameter"], failure.Problem.Settings);
        Near.Equal(Math.PI * 50, (double)failure.Problem.Values["implied"]!);
        Assert.Equal(
            "--speed is 10.5 m/min, but --rpm and --diameter give 157.08 m/min. Leave one out.",
            Culture.With("de-DE", () => failure.Problem.Message)
        );
        Assert.Equal(
            "Cutting speed V is 10.5 m/min, but spindle speed n and diameter D give 157.08 m/min. Leave one out.",
            failure.Problem.PageMessage
        );
    }

    [Fact]
    public void A_users_text_that_looks_like_an_option_stays_text()
    {
        var typed = "--rake";
        var problem = new Problem("bad-value", $"{Say.Setting("feed")} is '{typed}'.");

        Assert.Equal(["feed"], problem.Settings);
        Assert.Equal("Feed per revolution f is '--rake'.", problem.PageMessage);
    }

    [Fact]
    public void A_command_is_left_out_on_a_page_or_replaced_by_its_counterpart()
    {
        var listing = Say.OnCommandLine($" dyno cuts lists them.");
        var how = Say.OnCommandLine($"with {Say.Setting("map")}", $"above");
        var problem = new Problem("no-cut", $"Choose {how}.{listing}");

        Assert.Equal("Choose with --map. dyno cuts lists them.", problem.Message);
        Assert.Equal("Choose above.", problem.PageMessage);
    }

    [Theory]
    [InlineData("Dyno.Analysis")]
    [InlineData("Dyno.Files")]
    [InlineData("Dyno.Acquisition")]
    [InlineData("Dyno.Simulator")]
    [InlineData("Dyno.Storage")]
    public void Only_the_command_line_spells_an_option(string project)
    {
        var files = Directory.GetFiles(Checkout.File($"src/{project}"), "*.cs", SearchOption.AllDirectories);
        var spelled = files
            .SelectMany(File.ReadLines, (file, line) => (File: Path.GetFileName(file), Line: line.Trim()))
            .Where(each => !each.Line.StartsWith("//", StringComparison.Ordinal) && Option().IsMatch(each.Line))
            // A rig file starts with a comment that says how to use it.
            .Where(each => each.File != "RigFile.cs");

        Assert.NotEmpty(files);
        Assert.Empty(spelled);
    }

    [GeneratedRegex("""[ "(]--([a-z]{2}|c\b|\{)""")]
    private static partial Regex Option();
}
