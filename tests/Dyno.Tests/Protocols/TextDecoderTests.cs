using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;

namespace Dyno.Tests.Protocols;

public sealed class TextDecoderTests
{
    private const string Three = "1,2\n3,4\n5,6\n";

    [Theory]
    [InlineData("7.5,-2", "|", "7.5 -2")]
    [InlineData("  7.5 ,  +2e3 ,", "|", "7.5 2000")]
    [InlineData("7.5   -2", "|", "7.5 -2")]
    [InlineData("7,5;-2,25;", "|", "7.5 -2.25")]
    [InlineData("7,5\t-2", "|", "7.5 -2")]
    [InlineData("7,5,3;", "||", "7 5 3")]
    [InlineData("0.0132\t-1.4400\t2.0001\t0.5000\t", "|||", "0.0132 -1.44 2.0001 0.5")]
    [InlineData("HX711 reading: -40977", "HX711 reading", "-40977")]
    [InlineData("one reading:\t3.4\t| average:\t3.3", "one reading|average", "3.4 3.3")]
    [InlineData(
        "Load_cell 1 output val: 8.25    Load_cell 2 output val: -0.75",
        "Load_cell 1 output val|Load_cell 2 output val",
        "8.25 -0.75"
    )]
    [InlineData("8400,61.07,lbs,19.25,", "|[lbs]|", "8400 61.07 19.25")]
    [InlineData("time:0.5,fc:812.5,ft:-3", "time|fc|ft", "0.5 812.5 -3")]
    [InlineData("Fz[kN]:1.2 Fx (N)=7", "Fz[kN]|Fx[N]", "1.2 7")]
    [InlineData("Fc: 812 N Ft: 0.4kN", "Fc[N]|Ft[kN]", "812 0.4")]
    [InlineData("Fc 812 Ft 40", "Fc|Ft", "812 40")]
    [InlineData("250 ch1:4 ch2:5", "|ch1|ch2", "250 4 5")]
    [InlineData("{\"fc\":812,\"ft\":40}", "fc|ft", "812 40")]
    [InlineData("1,nan,-inf,ovf,INF,1e999", "|||||", "1 NaN NaN NaN NaN NaN")]
    [InlineData("\0\07,8\0", "|", "7 8")]
    public void A_line_shape_gives_its_names_and_values_with_any_line_end_and_culture(
        string line,
        string layout,
        string row
    )
    {
        foreach (var end in new[] { "\n", "\r", "\r\n" })
        {
            var decoded = Culture.With("de-DE", () => Decoded.Whole(Repeat(line + end, 4)));
            Assert.Equal([layout, row, row, row, row], decoded.Story);
            Assert.Equal(0, decoded.Rejected);
        }
    }

    [Theory]
    [InlineData("time_ms,force_N", "1,2", "time_ms|force_N", 0)]
    [InlineData("\uFEFFt [s];Fz (kN);", "1;2;", "t[s]|Fz[kN]", 0)]
    [InlineData("Fc [N] Ft [N]\n# a comment", "1 2", "Fc[N]|Ft[N]", 0)]
    [InlineData("Fc:,Ft:", "1,2", "Fc|Ft", 0)]
    [InlineData("Starting...\nLoad 1,Load 2", "1,2", "Load 1|Load 2", 1)]
    [InlineData("Startup is complete", "1 2 3", "||", 1)]
    [InlineData("Serial Load Cell Converter version 1.2\nReadings:", "4", "", 2)]
    [InlineData("PGA: 1\nMUX: 103\nDRATE: 240", "1\t2", "|", 3)]
    [InlineData("Tare load cell 1 complete\nTare load cell 2 complete\nTare load cell 3 complete", "1,2", "|", 3)]
    public void A_header_names_the_columns_and_a_banner_does_not(
        string before,
        string line,
        string layout,
        int rejected
    )
    {
        var decoded = Decoded.Whole($"{before}\n{Repeat(line + "\n", 3)}");
        Assert.Equal([layout], decoded.Layouts);
        Assert.Equal((3, rejected), (decoded.Rows.Count, decoded.Rejected));
    }

    [Theory]
    [InlineData("1,2", "1", true)]
    [InlineData("1,2", "1,2,3", true)]
    [InlineData("1,2", "1x,2", true)]
    [InlineData("1,2", "1\05,2", true)]
    [InlineData("1,2", "1.2.3,4", true)]
    [InlineData("1 2", "1-2", true)]
    [InlineData("fc:1,ft:2", "fc:1,f", true)]
    [InlineData("fc:1,ft:2", "fc:1,ft:2fc:1,ft:2", true)]
    [InlineData("1,2", "DRATE: 30000", false)]
    [InlineData("1,2", "Tare load cell 1 complete", false)]
    [InlineData("HX711 reading: 5", "HX711 not found.", false)]
    public void A_damaged_sample_keeps_its_place_and_a_banner_takes_none(string good, string bad, bool damaged)
    {
        var decoded = Decoded.Whole($"{Repeat(good + "\n", 3)}{bad}\n{good}\n");
        Assert.Equal(damaged ? (5, 0) : (4, 1), (decoded.Rows.Count, decoded.Rejected));
        Assert.Equal(damaged, decoded.Rows[3].All(double.IsNaN));
    }

    [Fact]
    public void A_damaged_line_while_learning_costs_no_neighbour() =>
        Assert.Equal(["fc|ft", "7 8", "NaN NaN", "1 2", "3 4", "5 6"], Decoded.Whole("fc,ft\n7,8\n9\n" + Three).Story);

    [Theory]
    [InlineData("12,4\n1524,5\n1537,6\n1549,7\n", false)]
    [InlineData("1512,4\n1524,5\n1537,6\n1549,7\n", true)]
    [InlineData("5,4\n5,4\n5,4\n5,4\n", false)]
    [InlineData("c:9,ft:4\nfc:1,ft:5\nfc:8,ft:6\nfc:2,ft:7\n", false)]
    [InlineData("fc:9,ft:4\nfc:1,ft:5\nfc:8,ft:6\nfc:2,ft:7\n", true)]
    [InlineData("\n9,4\n1,5\n8,6\n2,7\n", true)]
    public void The_first_line_is_kept_only_when_it_is_provably_whole(string text, bool kept)
    {
        var decoded = Decoded.Joined(text, text);
        Assert.Equal(kept ? (8, 0) : (6, 2), (decoded.Rows.Count, decoded.Rejected));
    }

    [Fact]
    public void A_line_without_its_end_is_rejected_and_not_joined_to_the_next_connection()
    {
        var decoded = Decoded.Joined("\n" + Three + "7,8", "9\n1,2\n");
        Assert.Equal(["|", "1 2", "3 4", "5 6", "1 2"], decoded.Story);
        Assert.Equal(2, decoded.Rejected);
    }

    [Fact]
    public void Comments_are_not_rejected_and_announcements_keep_their_place()
    {
        var decoded = Decoded.Joined(
            "# Dyno simulator\n1,2\n# next feed 0.15\n3,4\n# hello\n5,6\n# next feed 0.2\n7,8\n"
        );
        Assert.Equal(["SimulatedSource", "|", "1 2", "feed 0.15", "3 4", "5 6", "feed 0.2", "7 8"], decoded.Story);
        Assert.Equal(0, decoded.Rejected);
    }

    [Fact]
    public void The_layout_survives_a_reconnect_that_reprints_the_header()
    {
        var decoded = Decoded.Joined("fc,ft\n" + Three, "fc,ft\n" + Three, "\nBooting\nfc,ft\n" + Three);
        Assert.Equal(["fc|ft"], decoded.Layouts);
        Assert.Equal((9, 1), (decoded.Rows.Count, decoded.Rejected));
    }

    [Fact]
    public void Only_a_shape_that_persists_becomes_a_new_layout()
    {
        Assert.Equal(["|"], Decoded.Whole(Three + Repeat("1,2,3\n", 9) + Three).Layouts);
        var changed = Decoded.Whole(Three + "Fx,Fy,Fz\n" + Repeat("1,2,3\n", 10));
        Assert.Equal(["|", "1 2", "3 4", "5 6", "Fx|Fy|Fz", .. Enumerable.Repeat("1 2 3", 10)], changed.Story);
    }

    [Fact]
    public void An_overlong_line_is_one_rejected_frame()
    {
        var decoded = Decoded.Whole($"{Three}1,2{new string(' ', TextDecoder.MaxLineBytes)}\n{Three}");
        Assert.Equal((6, 1), (decoded.Rows.Count, decoded.Rejected));
    }

    [Fact]
    public void An_unknown_protocol_is_refused_with_the_known_ones() =>
        Assert.Contains("text", Assert.Throws<InputException>(() => Protocol.CreateDecoder("morse")).Message);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
