using System.CommandLine;
using System.Text.RegularExpressions;
using Dyno.Cli;
using Dyno.Cli.Help;

namespace Dyno.Tests.Settings;

public sealed class HelpTests
{
    public static TheoryData<string> Paths => [.. All(Program.Commands()).Select(HelpPage.PathOf)];

    internal static IEnumerable<Command> All(Command command) => command.Subcommands.SelectMany(All).Prepend(command);

    [Theory]
    [MemberData(nameof(Paths))]
    public void Every_command_shows_two_examples_of_itself_before_its_options(string path)
    {
        var examples = Help(path).Split("Examples:")[1].ReplaceLineEndings("\n").Split("\n\n")[0];

        Assert.Equal(2, Regex.Count(examples, $"^  dyno {path}".TrimEnd(), RegexOptions.Multiline));
        Assert.DoesNotContain("\n  -", Help(path).Split("Examples:")[0], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Paths))]
    public void Every_option_that_applies_and_every_subcommand_is_listed_once_under_a_heading(string path)
    {
        var command = All(Program.Commands()).Single(each => HelpPage.PathOf(each) == path);
        var guide = Guides.Of(path);
        var help = Help(path);
        var listed = Regex.Matches(help, @"^  (?:-\S+, )*(--[\w-]+)", RegexOptions.Multiline);
        var applying = command.Options.Where(option => !option.Hidden && !guide.Hides(option.Name[2..]));
        var names = applying.Select(option => option.Name).ToList();

        Assert.Equal(names.Order(), listed.Select(match => match.Groups[1].Value).Order());
        Assert.All(Words(guide.Usual), name => Assert.Contains("--" + name, names));
        Assert.All(Words(guide.Unused), name => Assert.Contains(command.Options, each => each.Name == "--" + name));
        Assert.All(command.Subcommands, each => Assert.Matches($@"\n  {each.Name}\s", help));
        Assert.Equal("", string.Concat(help.Split(Headings.OtherOptions).Skip(1)));
        Assert.Equal("", string.Concat(help.Split(Headings.OtherCommands).Skip(1)));
    }

    [Theory]
    [InlineData("analyze", "--data")]
    [InlineData("fit milling", "--rake")]
    [InlineData("fit edge", "--teeth")]
    public void An_option_without_effect_is_not_shown_but_is_accepted(string path, string option)
    {
        Assert.DoesNotContain(option, Help(path), StringComparison.Ordinal);
        Assert.Empty(Program.Commands().Parse($"{path} a.csv {option} 3").Errors);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(100)]
    public void Help_is_wrapped_to_the_terminal_and_loses_no_word(int columns)
    {
        var variables = new Dictionary<string, string> { ["COLUMNS"] = Invariant($"{columns}") };
        var help = DynoProcess.Call(variables, "run", "--help").Succeeded().Output;
        var lines = help.ReplaceLineEndings("\n").Split('\n');
        var wrapped = lines.Where(line => !line.StartsWith("  dyno ", StringComparison.Ordinal));

        Assert.InRange(wrapped.Max(line => line.Length), columns - 10, columns - 1);
        Assert.Equal(Regex.Replace(Help("run"), @"[\s#]", ""), Regex.Replace(help, @"[\s#]", ""));
    }

    [Fact]
    public void A_command_and_an_option_without_help_data_are_still_listed()
    {
        var root = Program.Commands();
        root.Add(new Command("polish", "Polish a cut.") { new Option<bool>("--twice") { Description = "Again." } });
        string Page(params string[] args) => DynoProcess.Call(root, new Dictionary<string, string>(), args).Output;

        Assert.Matches(@"Other commands:\s+polish +Polish a cut\.", Page("--help"));
        Assert.Matches(@"Other options:\s+--twice +Again\.", Page("polish", "--help"));
    }

    [Theory]
    [InlineData("help cuts edit")]
    [InlineData("cuts edit -h")]
    [InlineData("cuts edit 3 --chip 0.4 --help")]
    public void Help_can_be_asked_for_in_several_ways(string line) =>
        Assert.Equal(Help("cuts edit"), DynoProcess.Call(Words(line)).Succeeded().Output);

    private static string Help(string path) => DynoProcess.Call([.. Words(path), "--help"]).Succeeded().Output;

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
