using Dyno.Analysis;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Rigs;

namespace Dyno.Tests.Files;

public sealed class LimitTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(100_001, 2)]
    [InlineData(2, 1025)]
    [InlineData(2001, 1000)]
    public void A_table_past_a_limit_is_refused_with_the_limits(int rows, int columns)
    {
        var row = string.Join(',', Enumerable.Repeat('1', columns)) + "\n";
        var plan = folder.Write("plan.csv", "feed,speed\n" + string.Concat(Enumerable.Repeat(row, rows)));

        var outcome = DynoProcess.Call("run", "--plan", plan, "--data", folder["store"]);

        outcome.Refused("100000 rows, 1024 columns and 2000000 cells");
    }

    [Fact]
    public void Rows_of_bare_separators_do_not_count_against_the_limit()
    {
        var padding = string.Concat(Enumerable.Repeat(";\n", 200_000));

        var table = TextTable.Read(folder.Write("plan.csv", $"feed;speed\n0,1;100\n{padding}0,2;120\n"));

        Assert.Equal([(2L, 0.1), (200_003L, 0.2)], table.Rows.Select(row => (row.Line, table.Number(row, 0))));
    }

    [Fact]
    public void A_recording_given_as_the_points_of_a_fit_is_refused()
    {
        var rows = string.Concat(Enumerable.Repeat("0.1,2,500\n", 10_001));

        DynoProcess.Call("fit", "kienzle", folder.Write("a.csv", "feed,depth,Fc\n" + rows)).Refused("10000 rows");
    }

    [Fact]
    public void Typed_lines_end_in_any_way_and_an_endless_one_is_refused()
    {
        var bytes = System.Text.Encoding.UTF8.GetBytes("a\r\n\nb\rc\n" + new string('0', 1001));
        using var input = new Cli.Settings.TypedLines(new MemoryStream(bytes));

        Assert.Equal(["a", "", "b", "c"], Enumerable.Range(0, 4).Select(_ => input.ReadLine()));
        Assert.Contains("1000", Assert.Throws<InputException>(input.ReadLine).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_file_named_as_the_rig_file_is_left_alone()
    {
        var text = "{" + new string(' ', 1 << 20) + "}";
        var path = folder.Write("rig.jsonc", text);

        var refusal = Assert.Throws<InputException>(() =>
            RigFile.Save(path, new Dictionary<string, System.Text.Json.Nodes.JsonNode?> { ["baud"] = 9600 })
        );

        Assert.Contains("larger than a rig file", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(text, File.ReadAllText(path));
    }
}
