using System.Buffers.Binary;
using CsCheck;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Protocols.Modbus;
using static Dyno.Tests.Protocols.Bench;

namespace Dyno.Tests.Protocols;

public sealed class MbapTests
{
    private const double TimeoutS = 0.1;

    [Fact]
    public void A_request_has_the_seven_byte_header_and_no_checksum() =>
        Assert.Equal(Hex("12 34 00 00 00 06 FF 04 03 00 00 02"), MbapFrame.Of(new(255, 4, 0x300, 2), 0x1234));

    [Fact]
    public void Late_repeated_split_and_joined_replies_each_reach_only_their_own_request() =>
        Gen.Int.Check(seed =>
        {
            using var server = new Server(new Random(seed));
            using var talk = new Conversation(server);
            var line = new MbapLine(talk, TimeoutS, () => server.NowS);
            for (var register = 0; register < 100; register++)
            {
                var reply = line.Ask(new(1, 3, register, 1));
                Assert.Equal(server.InTime ? ModbusOutcome.Values : ModbusOutcome.Silence, reply.Outcome);
                Assert.Equal(server.InTime ? [0, (byte)register] : Array.Empty<byte>(), reply.Data);
                line.WaitUntil(server.NowS + 0.02);
            }

            Assert.Equal(ModbusDoubts.StrayReplies, line.Doubts);
        });

    [Theory]
    [InlineData("01 03 04 42 BB 00 00 9E 6E")]
    [InlineData("F8 01 00 00 00 07 01 03 02 00 00 00 00")]
    [InlineData("F8 01 00 01 00 05 01 03 02 00 00")]
    public void An_rtu_reply_a_wrong_length_and_another_protocol_are_no_frame(string bytes) =>
        Assert.False(MbapFrame.CanBegin(Hex(bytes)));

    [Theory]
    [InlineData(0x0A, "gateway path unavailable (0A)")]
    [InlineData(0x0B, "gateway target failed to respond (0B)")]
    public void A_gateways_exceptions_are_named(int code, string name) =>
        Assert.Contains(name, ModbusProblems.Refusal(new(1, 3, 0, 2), code).Message);

    [Theory]
    [InlineData("probe --port COM99 --protocol modbus-tcp", "needs a port such as tcp://")]
    [InlineData("calibrate --port COM99 --protocol modbus-tcp", "needs a port such as tcp://")]
    [InlineData("simulate --pty --protocol modbus-tcp", "does not support modbus-tcp")]
    [InlineData("simulate --pty --protocol modbus --modbus-address 0", "from 1 to 247")]
    public void What_cannot_work_is_refused(string command, string words) =>
        DynoProcess.Call(command.Split(' ')).Refused(words);

    /// <summary>Each register holds its own number. Time passes only while it is waited for.</summary>
    private sealed class Server(Random random) : IPort
    {
        private readonly PriorityQueue<byte[], double> coming = new();
        private readonly Queue<byte> stream = new();

        public double NowS { get; private set; }

        /// <summary>Whether the last request is answered within the timeout.</summary>
        public bool InTime { get; private set; }

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            if (stream.Count == 0)
            {
                var nextS = coming.TryPeek(out _, out var first) ? first : double.PositiveInfinity;
                NowS = Math.Max(NowS, Math.Min(nextS, NowS + timeout.TotalSeconds));
            }
            while (coming.TryPeek(out _, out var dueS) && dueS <= NowS + 0.005)
                Array.ForEach(coming.Dequeue(), stream.Enqueue);
            var count = Math.Min(stream.Count, random.Next(1, 30));
            for (var i = 0; i < count; i++)
                buffer[i] = stream.Dequeue();
            return count;
        }

        public void Write(ReadOnlySpan<byte> bytes)
        {
            var register = (byte)BinaryPrimitives.ReadUInt16BigEndian(bytes[8..]);
            byte[] reply = [bytes[0], bytes[1], 0, 0, 0, 5, bytes[6], bytes[7], 2, 0, register];
            InTime = random.Next(4) > 0;
            var dueS = NowS + (InTime ? 0.05 * random.NextDouble() : 1.2 * TimeoutS + random.NextDouble());
            for (var copies = random.Next(InTime ? 1 : 0, 3); copies > 0; copies--)
            {
                coming.Enqueue(reply, dueS);
                dueS += random.Next(2) * random.NextDouble();
            }
        }

        public void Dispose() { }
    }
}
