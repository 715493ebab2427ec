using System.Buffers.Binary;
using CsCheck;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Protocols.Modbus;
using Dyno.Simulator.Amplifiers;
using static Dyno.Tests.Protocols.Bench;

namespace Dyno.Tests.Protocols;

public sealed class LateReplyTests
{
    private const string Coding = " modbus-type=int32 modbus-timeout=0.1";

    public enum Mishap
    {
        None,

        /// <summary>The reply is late, and holds up those behind it.</summary>
        Late,
        Lost,
        Twice,

        /// <summary>Later replies pass it, as they may in a gateway.</summary>
        Overtaken,
    }

    private static Gen<string> Plans =>
        Gen.OneOfConst(
            "modbus-registers=0",
            "modbus-registers=0,2",
            "modbus-registers=0,10",
            "modbus-registers=0,10,20 modbus-address=1,2"
        );

    [Fact]
    public void Whatever_comes_late_twice_or_never_each_value_keeps_its_channel_and_its_sample() =>
        Check(12, Mishap.Late, Mishap.Late, Mishap.Lost, Mishap.Twice);

    /// <summary>
    /// One that arrives in place of a second missing reply cannot be told from it, since RTU numbers none.
    /// </summary>
    [Fact]
    public void A_single_reply_that_later_ones_have_passed_is_not_taken_either() => Check(1, Mishap.Overtaken);

    [Fact]
    public void A_device_that_ignores_the_other_read_function_is_guarded_all_the_same()
    {
        var decoded = Poll("modbus-registers=0,2", new Server(n => n == 40 ? (Mishap.Late, 0.73) : default, [3]));
        Assert.Contains("late or twice", decoded.Warnings);
        Assert.DoesNotContain("ignores", decoded.Warnings);
    }

    [Fact]
    public void A_device_that_answers_no_marker_is_still_read_with_a_warning() =>
        Assert.Contains("ignores the reads", Poll("modbus-registers=0,2", new Server(_ => default, [3], 4)).Warnings);

    private static void Check(int most, params Mishap[] kinds)
    {
        var fault = Gen.Select(
            Gen.Int[0, 150],
            Gen.OneOfConst(kinds),
            Gen.OneOf(Gen.Double[0, 0.15], Gen.Double[0, 1.5])
        );
        Gen.Select(Plans, fault.Array[1, most])
            .Check(
                test =>
                {
                    var faults = test
                        .Item2.DistinctBy(each => each.Item1)
                        .ToDictionary(each => each.Item1, each => (each.Item2, each.Item3));
                    Poll(test.Item1, new Server(faults.GetValueOrDefault, [3, 4]));
                },
                150
            );
    }

    /// <summary>
    /// Polls for 25 s of the server's time, and checks every value against the moment at which it was asked.
    /// </summary>
    private static Decoded Poll(string registers, Server server)
    {
        var options = Options(registers + Coding, 10);
        var plan = new ModbusPlan(options);
        using var talk = new Conversation(server);
        using var poller = new ModbusPoller(
            talk,
            new RtuLine(new RtuWire(talk, 115_200, () => server.NowS), plan),
            plan
        );
        var records = new List<byte[]>();
        while (server.NowS < 25)
        {
            var record = new byte[plan.RecordBytes];
            if (poller.Read(record, TimeSpan.FromSeconds(0.1)) > 0)
                records.Add(record);
        }

        var decoded = Decoded.By(Protocol.CreateDecoder("modbus", options), records);
        var whole = records.FindAll(record => plan.IsWhole(record));
        Assert.InRange(whole.Count, 50, 251);
        foreach (var (record, row) in whole.Zip(decoded.WholeRows))
        {
            var asked = row[..^1].Select(value => server.Readings[(int)value]).ToList();
            Assert.Equal(
                plan.Addresses.SelectMany(address => plan.Registers.Select(register => (address, register))),
                asked.Select(reading => (reading.Address, reading.Register))
            );
            Assert.Equal(ModbusRecord.AskedS(record), asked[0].AtS);
            Assert.All(asked, reading => Assert.True(reading.AtS >= asked[0].AtS));
        }

        return decoded;
    }

    /// <summary>Each value is the number of its reading. Time passes only while the port is read.</summary>
    private sealed class Server(Func<int, (Mishap Kind, double DelayS)> fate, int[] functions, int? onlyCount = null)
        : IPort
    {
        private readonly List<(double DueS, byte[] Bytes)> replies = [];
        private double lastDueS;
        private int requests;

        public double NowS { get; private set; }

        public List<(int Address, int Register, double AtS)> Readings { get; } = [];

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            var next = replies.Count == 0 ? (DueS: double.MaxValue, Bytes: []) : replies.MinBy(reply => reply.DueS);
            NowS = Math.Clamp(next.DueS, NowS, NowS + Math.Max(timeout.TotalSeconds, 1e-6));
            if (next.DueS > NowS)
                return 0;
            replies.Remove(next);
            next.Bytes.CopyTo(buffer);
            return next.Bytes.Length;
        }

        public void Write(ReadOnlySpan<byte> bytes)
        {
            int count = bytes[5];
            if (!functions.Contains(bytes[1]) || count != (onlyCount ?? count))
                return;
            byte[] reply = [bytes[0], bytes[1], (byte)(2 * count), .. new byte[2 * count + 2]];
            for (var i = 0; i + 1 < count; i += 2)
            {
                BinaryPrimitives.WriteInt32BigEndian(reply.AsSpan(3 + 2 * i), Readings.Count);
                Readings.Add((bytes[0], bytes[3] + i, NowS));
            }

            Checksums.Seal(reply);
            var (kind, delayS) = fate(requests++);
            if (kind == Mishap.Overtaken)
                replies.Add((NowS + 0.002 + delayS, reply));
            else if (kind != Mishap.Lost)
                Queue(reply, kind == Mishap.Late ? delayS : 0);
            if (kind == Mishap.Twice)
                Queue(reply, delayS);
        }

        public void Dispose() { }

        private void Queue(byte[] reply, double delayS)
        {
            lastDueS = Math.Max(lastDueS, NowS) + 0.002 + delayS;
            replies.Add((lastDueS, reply));
        }
    }
}
