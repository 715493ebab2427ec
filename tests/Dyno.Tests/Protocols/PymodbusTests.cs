using CsCheck;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Modbus;
using Dyno.Tests.Ports;
using static Dyno.Tests.Protocols.Bench;

namespace Dyno.Tests.Protocols;

public sealed class PymodbusTests
{
    [SkippableFact]
    public void No_late_reply_lands_in_another_channel()
    {
        using var server = new Pymodbus(lateEvery: 23);
        var decoded = Read(server, "modbus-registers=0,10 modbus-timeout=0.05", seen => seen.WholeRows.Count > 40);
        Assert.All(decoded.WholeRows, row => Assert.Equal([812, 300], row[..2], (a, b) => Math.Abs(a - b) <= 0.51));
        Assert.Contains("late or twice", decoded.Warnings);
    }

    [SkippableTheory]
    [InlineData("float32", "cdab")]
    [InlineData("int32", "dcba")]
    public void A_wrong_order_brings_a_warning_with_the_right_one_which_brings_none(string type, string order)
    {
        using var server = new Pymodbus(type: type, order: order);
        var wrong = Read(server, $"modbus-type={type}", seen => seen.WholeRows.Count > 40);
        Assert.Contains($"--modbus-order to {order}", wrong.Warnings);
        Assert.Empty(
            Read(server, $"modbus-type={type} modbus-order={order}", seen => seen.WholeRows.Count > 40).Warnings
        );
    }

    [SkippableTheory]
    [InlineData("modbus-registers=50", "exception 2: illegal data address")]
    [InlineData("modbus-address=7 modbus-timeout=0.1", "--modbus-address, --baud and --parity")]
    public void A_refusal_and_a_silence_are_explained(string options, string words)
    {
        using var server = new Pymodbus();
        Assert.Contains(words, Read(server, options, seen => seen.Warnings != "").Warnings);
    }

    [SkippableTheory]
    [InlineData(1, "hr", "float32", "cdab", 1)]
    [InlineData(9, "ir", "int32", "abcd", 100)]
    [InlineData(40, "hr", "int32", "cdab", 100)]
    public void A_probe_finds_the_server_and_prints_options_that_work(
        int unit,
        string table,
        string type,
        string order,
        int scale
    )
    {
        using var server = new Pymodbus(unit, table, type, order);
        using var folder = new TempFolder();
        var probe = DynoProcess.Call("probe", "--port", server.Port, "--baud", "115200", "-o", folder["rig.jsonc"]);
        var printed = probe
            .Succeeded()
            .Output.Split('\n')
            .Single(line => line.StartsWith("Options:", StringComparison.Ordinal));
        var options = printed.Trim().Split(" --")[3..].Select(option => option.Replace(' ', '='));
        var row = Read(server, string.Join(' ', options), seen => seen.WholeRows.Count > 0).WholeRows[0];
        Assert.Equal([812, -40], row[..2], (force, read) => Math.Abs(force - read / scale) <= 0.51);
    }

    [Fact]
    public void Unreadable_replies_are_put_down_to_the_baud_rate()
    {
        using var port = new Babbler();
        var decoder = Acquisition.Protocols.Protocol.CreateDecoder("modbus");
        using var running = new RunningSource(new("the bench", () => port, decoder, TimeProvider.System));
        RunningSource.Until(() => running.Seen.Warnings != "");
        Assert.Contains("unreadable. Most likely --baud", running.Seen.Warnings);
    }

    [Fact]
    public void No_load_in_the_right_order_brings_a_warning_and_noisy_counts_in_a_wrong_one_name_the_right_one() =>
        Gen.Select(Gen.Double[-6.5, 6.5], Gen.Double[0, 3], Gen.Bool, Gen.Int)
            .Check(
                test =>
                {
                    var (decades, noiseDecades, floats, seed) = test;
                    var random = new Random(seed);
                    var check = new OrderCheck(1);
                    var level = Math.Sign(decades) * Math.Pow(10, Math.Abs(decades));
                    for (var i = 0; i < OrderCheck.Polls; i++)
                    {
                        var value = level + 3 * Math.Pow(10, noiseDecades) * (random.NextDouble() - 0.5);
                        var bits = floats
                            ? BitConverter.SingleToInt32Bits((float)(value / 1000))
                            : (int)Math.Round(value);
                        check.Add(Hex(bits.ToString("X8", CultureInfo.InvariantCulture)));
                    }

                    Assert.Null(check.Verdict(floats ? "float32" : "int32", "abcd"));
                    if (!floats && Math.Abs(level) > 2000)
                        Assert.Equal("abcd", check.BetterOrder("int32", "cdab"));
                },
                3000
            );

    private static Decoded Read(Pymodbus server, string options, Func<Decoded, bool> enough)
    {
        var port = new PortSettings
        {
            Name = server.Port,
            Protocol = "modbus",
            Device = Options(options),
        };
        using var running = new RunningSource(PortSource.Of(port, TimeProvider.System));
        RunningSource.Until(() => enough(running.Seen));
        return running.Stop();
    }

    /// <summary>A pseudo-terminal has no baud rate, so this stands for a reply that is read at the wrong one.</summary>
    private sealed class Babbler : IPort
    {
        private bool asked;

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            var bytes = asked ? Hex("F8 00 80 78 FE") : [];
            Thread.Sleep(asked ? TimeSpan.Zero : timeout);
            asked = false;
            bytes.CopyTo(buffer);
            return bytes.Length;
        }

        public void Write(ReadOnlySpan<byte> bytes) => asked = true;

        public void Dispose() { }
    }
}
