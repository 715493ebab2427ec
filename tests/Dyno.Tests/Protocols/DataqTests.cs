using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Dataq;
using Dyno.Analysis.Sampling;
using Dyno.Simulator.Amplifiers;
using Dyno.Tests.Ports;
using static Dyno.Tests.Protocols.Bench;

namespace Dyno.Tests.Protocols;

public sealed class DataqTests
{
    [Fact]
    public void Words_are_signed_little_endian_shares_of_the_range_and_the_outermost_are_saturated() =>
        Assert.Equal(
            [
                [5, -5, 10 * 32_767 / 32_768.0, 1],
                [0, 0, -2.5, 0],
            ],
            Decoded
                .By(
                    Protocol.CreateDecoder("dataq", Options("dataq-channels=3")),
                    [Hex("0040 00C0 FF7F 0000 0000 00E0")]
                )
                .Rows
        );

    [Theory]
    [InlineData("2108", 1000, "slist 0 0|slist 1 1|filter 0 0|filter 1 0|srate 60000|dec 1|deca 1|ps 1")]
    [InlineData("1120", 100, "slist 0 768|slist 1 769|filter 0 1|filter 1 1|srate 60000|dec 10|deca 1|ps 0")]
    [InlineData("1100", 2000, "slist 0 0|slist 1 1|filter 0 0|filter 1 0|srate 30000|dec 1|deca 1|ps 2")]
    public void Each_model_is_set_up_for_the_rate_and_stopped_at_the_end(string model, double rateHz, string commands)
    {
        using var bench = new Bench("dataq", Ramp(2000), Unpaced("dataq-model=" + model));
        var decoded = bench.Play(Options("", rateHz));
        var sent = string.Concat(bench.Sent.Select(hex => Encoding.ASCII.GetString(Hex(hex)))).Replace('\r', '|');
        Assert.StartsWith($"|stop|info 1|info 9|encode 0|{commands}|start|", sent);

        // Half a step of 12 bits over ±10 V, at 500 N/V.
        var expected = Enumerable.Range(0, (int)rateHz).Select(i => i * 2000 / rateHz);
        Assert.Equal(expected, decoded.Rows.Select(row => row[0]), (a, b) => Math.Abs(a - b) <= 5000.0 / 4096);

        using var endless = new Bench("dataq", Ramp(200_000), new() { Device = Options("dataq-model=" + model) });
        using var running = new RunningSource(endless.Source(Options("", rateHz)));
        running.UntilState(PortState.Streaming);
        running.Stop();
        Assert.Equal("stop\r"u8.ToArray(), Hex(endless.Sent[^1]));
    }

    [Theory]
    [InlineData("dataq-model=1100 dataq-state=used")]
    [InlineData("dataq-model=1100 dataq-state=scanning")]
    [InlineData("dataq-model=2108 dataq-state=scanning")]
    public void What_another_program_left_behind_changes_no_value_and_no_time(string device)
    {
        using var bench = new Bench(
            "dataq",
            Source(200_000, i => i % 50 * 50, _ => -625),
            new() { Device = Options(device) }
        );
        using var running = new RunningSource(bench.Source(Options("")));
        RunningSource.Until(() => running.Seen.Rows.Count > 200);
        var rows = running.Stop().Rows;
        Assert.All(rows, row => Assert.Equal(-625, row[1]));
        Assert.All(rows.Zip(rows.Skip(1)), pair =>
            Assert.InRange((pair.Second[0] - pair.First[0] + 2500) % 2500, 47, 53)
        );
    }

    [Theory]
    [InlineData("", 100, "916 to 40000")]
    [InlineData("dataq-channels=5", 1000, "4 inputs")]
    [InlineData("dataq-range=5", 1000, "--dataq-range")]
    public void What_a_model_cannot_do_is_explained(string options, double rateHz, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<DeviceException>(() => DataqScan.Plan(DataqModel.All[2], 60e6, Options(options, rateHz)))
                .Message
        );

    [Theory]
    [InlineData("drop")]
    [InlineData("noise")]
    [InlineData("reset")]
    public void A_slipped_or_stopped_scan_is_started_again_and_no_shifted_word_is_kept(string fault)
    {
        var faults = new Dictionary<Fault, double> { [Enum.Parse<Fault>(fault, ignoreCase: true)] = 2 };
        using var bench = new Bench("dataq", Source(400_000, _ => 1250, _ => -625), new() { Faults = faults });
        using var running = new RunningSource(bench.Source(Options("")));
        RunningSource.Until(() => running.Seen.Events.SkipWhile(item => item is not Interrupted).OfType<Rows>().Any());
        Assert.All(running.Stop().Rows, row => Assert.Equal([1250, -625, 0], row));
        Assert.Contains(running.Changes, change => change.Message.Contains("started again", StringComparison.Ordinal));
    }

    [Fact]
    public void Inputs_that_share_the_clock_are_noticed_and_the_named_setting_mends_the_rate()
    {
        var source = Source(200_000, _ => 1, _ => 2);
        using var bench = new Bench("dataq", source, new() { Device = Options("dataq-clock=shared") });
        using var running = new RunningSource(bench.Source(Options("")));
        RunningSource.Until(() => running.Seen.Warnings != "");
        Assert.Contains("not 2000, so times are wrong", running.Seen.Warnings);

        using var mended = new Bench("dataq", Ramp(2000), Unpaced("dataq-clock=shared"));
        Assert.Equal(2000, mended.Play(Options("dataq-clock=shared")).Rows.Count);
    }
}
