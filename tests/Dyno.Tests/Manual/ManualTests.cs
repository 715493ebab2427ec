using System.Net;
using System.Net.Sockets;
using Xunit.Abstractions;

namespace Dyno.Tests.Manual;

[Collection(nameof(PageRuns))]
public sealed class ManualTests(PageRuns runs, ITestOutputHelper log)
{
    public static TheoryData<string> Pages => [.. Page.Names];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void Every_command_of_a_page_works_and_uses_all_its_options(string page)
    {
        var run = runs.Of(page);
        foreach (var step in run.Steps)
            log.WriteLine($"{(step.OnlyParsed is null ? "Ran" : $"Parsed ({step.OnlyParsed})")}: {step.Line.Text}");
        AssertNone(run.Faults);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_option_link_and_script_that_a_page_names_exists(string page) =>
        AssertNone(PageText.Faults(Page.Read(page)));

    [Fact]
    public void The_readme_links_to_every_page() =>
        Assert.Empty(Page.Names.Skip(1).Except(Page.Read("README.md").Links));

    [SkippableTheory]
    [InlineData("dyno run --pace max --duration 22.4 --rate 500 --feed 0.2 --wear 60%", "no option --wear")]
    [InlineData("dyno cuts show 12", "ended with 2")]
    [InlineData("dyno plan --feeds 0.1,0.2 --force", "--force has no effect")]
    [InlineData("dyno import mine.csv --rake steep  # needs your file", "--rake")]
    [InlineData("sudo -u dyno /opt/dyno/dyno cuts --store /var/lib/dyno", "no option --store")]
    public void A_wrong_command_in_a_block_is_found(string command, string words)
    {
        using var run = new PageRun(Block(command));
        Assert.Contains(words, Assert.Single(run.Faults), StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("dyno calibrate --port COM3", "needs a person")]
    [InlineData("sudo dyno example rig", "changes the system")]
    [InlineData("dyno import \"my cut.csv\" | less  # needs your file", "is marked")]
    public void A_command_that_needs_more_than_a_folder_and_a_rig_is_only_parsed(string command, string reason)
    {
        using var run = new PageRun(Block(command));
        AssertNone(run.Faults);
        Assert.Equal(reason, Assert.Single(run.Steps).OnlyParsed);
    }

    [SkippableTheory]
    [InlineData("dyno --port tcp://SERVER", "needs a rig on a network")]
    [InlineData("DYNO_INFLUX=http://SERVER dyno sync", "needs a database server")]
    public void An_address_in_a_command_is_never_contacted(string command, string reason)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var address = server.LocalEndpoint.ToString();
        using var run = new PageRun(Block(command.Replace("SERVER", address, StringComparison.Ordinal)));
        AssertNone(run.Faults);
        Assert.Equal(reason, Assert.Single(run.Steps).OnlyParsed);
        Assert.False(server.Pending());
    }

    [Theory]
    [InlineData("It is the export of `dyno run --feed 0.2 --wear 60%`.", "run has no option --wear")]
    [InlineData("Give `--wear 60%`.", "no command has --wear")]
    [InlineData("Use `cuts edit ID --wear 0.1`.", "edit has no option --wear")]
    [InlineData("Use `dyno fit kienzle|linear`.", "no command linear")]
    [InlineData("See [this](wear.md).", "wear.md")]
    [InlineData("See [this](tutorial.md#wear).", "tutorial.md#wear")]
    [InlineData("# Tools\nSee [this](#wear), and [that](#tools).", "#wear")]
    [InlineData("Run `scripts/wear`.", "scripts/wear")]
    public void A_wrong_name_in_the_text_is_found(string text, string words) =>
        Assert.Contains(words, Assert.Single(PageText.Faults(new("docs/page.md", text))), StringComparison.Ordinal);

    private static Page Block(string command) => new("docs/page.md", $"```sh\n{command}\n```\n");

    /// <summary>Assert.Empty would shorten the messages.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        var all = string.Join('\n', faults);
        Assert.True(all.Length == 0, all);
    }
}
