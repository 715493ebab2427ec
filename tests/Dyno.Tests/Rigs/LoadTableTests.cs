using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Files.Rigs;
using Dyno.Tests.Files;

namespace Dyno.Tests.Rigs;

public sealed class LoadTableTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("point,load_fc,ch1\n2,0,0\n4,100,0.2\n6,200,0.4\n", "point")]
    [InlineData("Versuch,load_fc,ch1\n1,0,0\n2,100,0.2\n3,200,0.4\n", "Versuch")]
    [InlineData("mass (kg),load_fc,ch1\n0,0,0\n10.2,100,0.2\n20.4,200,0.4\n", "mass")]
    [InlineData("load_kg,load_fc,ch1\n0,0,0\n10.2,100,0.2\n20.4,200,0.4\n", "load_kg")]
    [InlineData("time,load_fc,ch1\n0,0,0\n30,100,0.2\n61,200,0.4\n", "time")]
    [InlineData("held [min],load_fc,ch1\n0,0,0\n3,100,0.2\n6,200,0.4\n", "held")]
    public void A_column_that_is_no_channel_gets_no_gain_and_is_named(string table, string name)
    {
        var run = DynoProcess.Call(
            "calibrate",
            "--loads",
            folder.Write("a.csv", table),
            "-o",
            folder["rig.jsonc"],
            "--json"
        );

        var gain = Assert.Single(
            run.Json.GetProperty("forces")[0].GetProperty("force").GetProperty("gains").EnumerateObject()
        );
        Assert.Equal(("ch1", 500), (gain.Name, gain.Value.GetDouble()));
        Assert.Contains($"not used: {name}.", run.Error);
    }

    [Theory]
    [InlineData("load_fc,weight\n0,0\n100,10.1\n", "weight")]
    [InlineData("load_fc,ch1\n0,0\n100,1\n200,2\n", "ch1")]
    [InlineData("load_fc,load_cell,ch2 [kg]\n0,0,0\n100,5,7\n", "load_cell ch2")]
    public void Channels_that_only_resemble_such_columns_are_kept(string table, string names)
    {
        Assert.Equal(names.Split(' '), Read(table).Channels.Select(channel => channel.Name));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_load_in_pounds_is_converted() =>
        Near.Equal(
            44.482216152605,
            Read("load_fc,load_ft (pounds),a,b\n0,0,0,0\n100,0,5,0\n0,10,0,5\n").Points[2].LoadN[Role.Ft]
        );

    [Fact]
    public void The_sheets_that_were_not_read_are_named()
    {
        object?[][] rows =
        [
            ["load_fc", "ch1"],
            [0, 0],
            [100, 5],
        ];

        LoadTable.Read(
            folder.Write("a.xlsx", WorkbookTests.Workbook(("Old", rows), ("New", rows))),
            new(),
            warnings.Add
        );

        Assert.Contains("\"New\"", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("load_fc,ch1,CH1\n0,0,0\n100,5,7\n", "two columns named ch1")]
    [InlineData("load_fc,load_ft (stone),a\n0,0,0\n100,0,5\n", "'load_ft (stone)'")]
    [InlineData("point,load_fc\n1,0\n2,100\n", "each channel")]
    [InlineData("load_fc,ch1\n0,0\n10 kgf,5\n", "load_fc [kgf]")]
    [InlineData("load_fc,ch1\n0,0 V\n100,0.2 V\n", "ch1 [V]")]
    [InlineData("load_fc,ch1\n0,0\n100,\n200,2\n", "line 3: ch1 is empty. Fill in the reading")]
    [InlineData("load_fc,ch1\n0,0\n,1\n200,2\n", "Write 0 for no load")]
    [InlineData("load_fc,ch1\n0,0\n100,#DIV/0!\n200,2\n", "'#DIV/0!'")]
    public void A_refusal_says_what_to_change(string table, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(table)).Message);

    private LoadTable Read(string table) => LoadTable.Read(folder.Write("a.csv", table), new(), warnings.Add);
}
