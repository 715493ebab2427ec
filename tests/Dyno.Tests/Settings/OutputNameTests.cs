using System.CommandLine;
using Dyno.Cli;
using Dyno.Files.Writing;

namespace Dyno.Tests.Settings;

public sealed class OutputNameTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Writers => [.. WithOutput(Program.Commands(), "")];

    public void Dispose() => folder.Dispose();

    /// <summary>There is no store, port or table here, so any work would end in another message.</summary>
    [Theory]
    [MemberData(nameof(Writers))]
    public void Every_command_with_an_output_refuses_a_false_extension_before_any_work(string command)
    {
        string[] needed = command switch
        {
            "example" => ["rig"],
            "figure" => ["forces"],
            _ => [],
        };
        var variables = new Dictionary<string, string> { ["DYNO_DATA"] = folder["store"] };
        var outcome = DynoProcess.Call(variables, [.. command.Split(' '), .. needed, "-o", folder["result.DOCX"]]);
        outcome.Refused();
        Assert.Matches(@"(?i)\.docx.* \.[a-z]+", outcome.Error);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder.Path));
    }

    [Fact]
    public void The_command_tree_gives_the_known_writers() =>
        Assert.Superset(
            new HashSet<string> { "backup", "calibrate", "example", "export", "plan", "probe", "report" },
            WithOutput(Program.Commands(), "").ToHashSet()
        );

    [Theory]
    [InlineData("rig", "mine")]
    [InlineData("rig", "mine.JSON")]
    [InlineData("rig", ".dynorc")]
    [InlineData("rig", "mine.jsonc.bak")]
    [InlineData("hx711", "sketch.txt")]
    [InlineData("simulated-turning", "feed-0.25mm")]
    public void A_name_that_promises_nothing_false_is_written(string example, string name)
    {
        DynoProcess.Call("example", example, "-o", folder[name]).Succeeded();
        Assert.NotEmpty(File.ReadAllText(folder[name]));
    }

    [Fact]
    public void A_refusal_lists_the_extensions_of_that_content()
    {
        DynoProcess.Call("report", "--cut", "1", "-o", folder["r.svg"]).Refused(".svg", ".html or .htm");
        DynoProcess.Call("example", "hx711", "-o", folder["sketch.jsonc"]).Refused(".jsonc", ".ino");
        DynoProcess.Call("plan", "--feeds", "0.1", "-o", folder["plan.tex"]).Refused(".tex", ".csv", ".xlsx");
    }

    [Theory]
    [InlineData("copy.db")]
    [InlineData("copy.bak")]
    [InlineData("dyno.monday")]
    [InlineData("copy.zip/")]
    public void A_backup_may_have_a_dot_in_the_name_of_its_folder(string name) =>
        Assert.Equal(folder[name], FileKind.RequireFolder(folder[name], "A backup"));

    private static IEnumerable<string> WithOutput(Command command, string words)
    {
        var below = command.Subcommands.SelectMany(sub => WithOutput(sub, $"{words} {sub.Name}".Trim()));
        return command.Options.Any(option => option.Aliases.Contains("-o")) ? below.Prepend(words) : below;
    }
}
