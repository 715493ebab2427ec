using CsCheck;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Modbus;
using Dyno.Analysis;
using Dyno.Simulator.Amplifiers;
using Dyno.Tests.Ports;
using static Dyno.Tests.Protocols.Bench;

namespace Dyno.Tests.Protocols;

public sealed class ModbusTests
{
    /// <summary>Exchanges from the manuals of two transmitters.</summary>
    [Theory]
    [InlineData(
        "modbus-registers=0x300 modbus-type=int32",
        "01 03 03 00 00 02 C4 4F",
        "01 03 04 00 00 03 A7 BB 79",
        935
    )]
    [InlineData("modbus-registers=0x100", "01 03 01 00 00 02 C5 F7", "01 03 04 42 BB 00 00 9E 6E", 93.5)]
    [InlineData("modbus-registers=30 modbus-type=int32", "01 03 00 1E 00 02 A4 0D", "01 03 04 00 00 01 62 7A 4A", 354)]
    [InlineData("modbus-registers=8 modbus-type=uint16", "01 03 00 08 00 01 05 C8", "01 03 02 08 02 3E 45", 0x0802)]
    public void Published_exchanges_are_asked_answered_and_decoded_byte_for_byte(
        string options,
        string request,
        string reply,
        double value
    )
    {
        Assert.Equal(Hex(request), RtuFrame.Of(Assert.Single(new ModbusPlan(Options(options)).Requests)));
        Assert.Equal([value, 0], Assert.Single(Decode(options, Record(7, Hex(reply))).Rows));

        using var bench = new Bench(
            "modbus",
            Source(2000, _ => value),
            new() { Device = Options(options + " modbus-scale=1") }
        );
        var answer = new byte[64];
        bench.Write(Hex(request));
        Assert.Equal(Hex(reply), answer[..bench.Read(answer, TimeSpan.FromSeconds(10))]);
    }

    [Theory]
    [InlineData("abcd", "01020304")]
    [InlineData("cdab", "03040102")]
    [InlineData("badc", "02010403")]
    [InlineData("dcba", "04030201")]
    public void Each_byte_order_gives_the_same_number(string order, string sent) =>
        Assert.Equal(0x01020304, new ModbusPlan(Options("modbus-type=int32 modbus-order=" + order)).Value(Hex(sent)));

    [Theory]
    [InlineData("")]
    [InlineData("modbus-type=int32 modbus-order=cdab modbus-registers=7,100 modbus-function=4")]
    [InlineData("modbus-type=int16 modbus-order=dcba modbus-address=9")]
    [InlineData("modbus-type=uint32 modbus-address=3,4 modbus-status=2 modbus-negative=8")]
    public void Any_register_map_gives_the_forces(string options) =>
        Assert.All(Poll(options, options).WholeRows, row =>
            Assert.Equal([812.5, -40.5], row[..2], (a, b) => Math.Abs(a - b) < 1e-9)
        );

    [Fact]
    public void A_sample_has_the_time_at_which_it_was_asked_for_and_a_damaged_one_keeps_its_place()
    {
        var reply = Hex("01 03 04 42 BB 00 00 9E 6E");
        var decoded = Decode(
            "modbus-registers=0",
            Record(5, reply),
            Record(5.02, reply),
            Record(5.04, new byte[9]),
            Record(5.5, reply)
        );
        Assert.Equal([0, 0.02, double.NaN, 0.5], decoded.Rows.Select(row => row[1]));
    }

    [Fact]
    public void No_reply_with_up_to_two_changed_neighbouring_bytes_passes_its_crc() =>
        Gen.Select(Gen.Int[0, 7], Gen.Int[1, 0xFFFF])
            .Check(
                test =>
                {
                    var reply = Hex("01 03 04 42 BB 00 00 9E 6E");
                    var (at, change) = test;
                    reply[at] ^= (byte)change;
                    reply[at + 1] ^= (byte)(change >> 8);
                    var decoded = Decode("modbus-registers=0", Record(0, reply));
                    Assert.Equal((0, 1), (decoded.Rows.Count, decoded.Rejected));
                },
                5000
            );

    [Fact]
    public void Noise_and_dropped_bytes_cost_their_own_poll_and_change_no_value()
    {
        var faults = new Dictionary<Fault, double> { [Fault.Noise] = 0.31, [Fault.Drop] = 0.47 };
        using var bench = new Bench("modbus", Source(200_000, _ => 812.5, _ => -40.5), new() { Faults = faults });
        using var running = new RunningSource(bench.Source(Options("")));
        RunningSource.Until(() =>
            running.Seen is var seen && seen.WholeRows.Count > 30 && seen.Rows.Count - seen.WholeRows.Count > 2
        );
        Assert.All(running.Stop().WholeRows, row => Assert.Equal([812.5, -40.5], row[..2]));
    }

    [Theory]
    [InlineData("", "modbus-registers=50", "--modbus-registers")]
    [InlineData("modbus-function=4", "", "--modbus-function")]
    [InlineData("modbus-type=uint32", "modbus-scale=1", "--modbus-type")]
    [InlineData("", "modbus-address=1,2 modbus-timeout=0.05", "device 2 does not answer")]
    public void A_wrong_setting_is_named(string device, string reader, string words)
    {
        using var bench = new Bench(
            "modbus",
            Source(200_000, _ => 812.5, _ => 40.5),
            new() { Device = Options(device) }
        );
        using var running = new RunningSource(bench.Source(Options(reader)));
        RunningSource.Until(() => running.Seen.Warnings != "");
        Assert.Contains(words, running.Seen.Warnings);
    }

    [Fact]
    public void Values_that_overlap_are_refused() =>
        Assert.Contains(
            "Register 1",
            Assert.Throws<InputException>(() => new ModbusPlan(Options("modbus-registers=0,1"))).Message
        );

    private static byte[] Record(double askedS, byte[] sent)
    {
        var heard = new ByteBuffer();
        heard.Append(sent);
        var reply = RtuFrame.Take(heard)?.Reply ?? new(ModbusOutcome.Garbled, sent);
        var record = new byte[RtuFrame.RequestBytes + sent.Length];
        ModbusRecord.Write(record, reply with { AskedS = askedS }, ModbusDoubts.None);
        return record;
    }

    private static Decoded Decode(string options, params byte[][] records) =>
        Decoded.By(Protocol.CreateDecoder("modbus", Options(options)), records);

    private static Decoded Poll(string device, string reader)
    {
        using var bench = new Bench(
            "modbus",
            Source(200_000, _ => 812.5, _ => -40.5),
            new() { Device = Options(device) }
        );
        using var running = new RunningSource(bench.Source(Options(reader)));
        RunningSource.Until(() => running.Seen.WholeRows.Count >= 3);
        return running.Stop();
    }
}
