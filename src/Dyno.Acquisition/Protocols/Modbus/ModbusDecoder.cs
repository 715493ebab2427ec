using System.Buffers.Binary;
using System.Diagnostics;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// Modbus RTU load-cell transmitters. It decodes a <see cref="ModbusPoller"/>'s records, timed by when they were asked
/// for.
/// </summary>
internal sealed class ModbusDecoder(DeviceOptions options) : IDecoder
{
    /// <summary>An integer of up to 28 bits, read as a float, is smaller than this, and no real reading is.</summary>
    private const double TiniestFloat = 1e-28;

    private readonly ModbusPlan plan = new(options);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly DecoderOutput output = new();
    private readonly ByteBuffer pending = new();
    private readonly HashSet<Problem> told = [];
    private double? firstS;

    public static Protocol Protocol { get; } =
        new("modbus", options => new ModbusDecoder(options)) { Ask = Ask, Options = ModbusPlan.Options };

    public IPort Connect(IPort port)
    {
        // A port that has just been opened answers late, which would misplace the first sample and skew the rate.
        var talk = new Conversation(port);
        using (var first = new ModbusPoller(talk, plan, clock))
            first.Read(new byte[plan.RecordBytes], TimeSpan.Zero);
        return new ModbusPoller(talk, plan, clock);
    }

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit)
    {
        pending.Append(bytes);
        for (var length = plan.RecordBytes; pending.Count >= length; pending.Drop(length))
            Take(pending.Span[..length]);
        output.Flush(emit);
    }

    public TimeSpan LongestPoll =>
        TimeSpan.FromSeconds(
            plan.Requests.Length * (plan.TimeoutS + plan.FrameGapS) + plan.RecordBytes * plan.CharacterS
        );

    public void Interrupt(Action<SourceEvent> emit) => pending.Clear();

    private static DeviceAnswer? Ask(IPort port, DeviceOptions options)
    {
        var decoder = new ModbusDecoder(options);
        var events = new List<SourceEvent>();
        using var poller = new ModbusPoller(new Conversation(port), decoder.plan, decoder.clock);
        var record = new byte[decoder.plan.RecordBytes];
        var first = decoder.plan.Requests[0];
        if (poller.Read(record, TimeSpan.Zero) <= 0 || first.FindAnswer(record.AsSpan(ModbusRequest.Length)) != 0)
            return null;
        decoder.Decode(record, events.Add);
        return new DeviceAnswer(Invariant($"Modbus RTU device at address {first.Address}"), events);
    }

    private void Take(ReadOnlySpan<byte> record)
    {
        var rest = record;
        foreach (var request in plan.Requests)
        {
            var reply = rest.Slice(ModbusRequest.Length, request.ReplyLength);
            rest = rest[(ModbusRequest.Length + request.ReplyLength)..];
            if (request.IsReply(reply))
                continue;
            if (request.IsRefusal(reply))
            {
                Tell(Refusal(request, reply[2]));
            }
            else if (firstS is null && !reply.ContainsAnyExcept((byte)0))
            {
                Tell(
                    new Problem(
                        "no-answer",
                        $"Modbus device {request.Address} does not answer. Check {Say.Setting("modbus-address")}."
                    )
                );
            }

            if (firstS is null)
                output.Reject(reply);
            else
                output.AddDamagedRow();
            return;
        }

        var askedS = BinaryPrimitives.ReadDoubleLittleEndian(record);
        if (firstS is null)
            output.Add(Layout());
        var looksWhole = Read(record, askedS - (firstS ??= askedS), output.NextRow);
        output.KeepRow();
        if (looksWhole)
        {
            Tell(
                new Problem(
                    "implausible-floats",
                    $"The registers do not hold plausible floats. Check {Say.Setting("modbus-type")} (many "
                        + $"transmitters send int32) and {Say.Setting("modbus-order")}."
                )
            );
        }
    }

    /// <summary>
    /// Fills in the values, the time and any overload. True if a float is so tiny that it must be something else.
    /// </summary>
    private bool Read(ReadOnlySpan<byte> record, double timeS, Span<double> row)
    {
        var column = 0;
        var overloaded = false;
        var tiny = false;
        foreach (var address in plan.Addresses)
        {
            var status = plan.Status is { } register
                ? BinaryPrimitives.ReadUInt16BigEndian(DataOf(record, address, register))
                : 0;
            overloaded |= (status & plan.OverloadMask) != 0;
            foreach (var first in plan.Registers)
            {
                var value = plan.Value(DataOf(record, address, first));
                tiny |= Math.Abs(value) is > 0 and < TiniestFloat;
                row[column++] = ((status & plan.NegativeMask) != 0 ? -Math.Abs(value) : value) * (plan.Scale ?? 1);
            }
        }

        row[column] = Math.Round(timeS, 6);
        if (plan.OverloadMask != 0)
            row[^1] = overloaded ? 1 : 0;
        return tiny;
    }

    private ReadOnlySpan<byte> DataOf(ReadOnlySpan<byte> record, int address, int register)
    {
        foreach (var request in plan.Requests)
        {
            if (request.Address == address && register >= request.First && register < request.First + request.Count)
                return record[(ModbusRequest.Length + 3 + 2 * (register - request.First))..];
            record = record[(ModbusRequest.Length + request.ReplyLength)..];
        }

        throw new UnreachableException();
    }

    /// <summary>The time follows the values, so that a value's number is also its column's.</summary>
    private SourceLayout Layout()
    {
        var count = plan.Addresses.Length * plan.Registers.Length;
        var value = new Channel(
            "",
            plan.Scale is not null ? "N"
                : plan.Type == "float32" ? null
                : "counts"
        );
        Channel[] flag = plan.OverloadMask == 0 ? [] : [Channel.Saturated];
        return new([.. Enumerable.Repeat(value, count), new("time", "s"), .. flag])
        {
            TimeColumn = count,
            RateHz = plan.RateHz,
        };
    }

    private static Problem Refusal(ModbusRequest request, int code)
    {
        Wording remedy = code switch
        {
            1 => $"Check {Say.Setting("modbus-function")}.",
            2 or 3 => $"Check {Say.Setting("modbus-registers")} against its manual, where 40001 means 0.",
            _ => $"It reports a fault of its own.",
        };
        var last = request.First + request.Count - 1;
        return new(
            "registers-refused",
            $"Modbus device {request.Address} refuses to give registers {request.First} to {last}. {remedy}"
        );
    }

    private void Tell(Problem warning)
    {
        if (told.Add(warning))
            output.Add(new DeviceWarning(warning));
    }
}
