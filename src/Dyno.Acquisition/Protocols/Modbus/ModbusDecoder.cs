using System.Buffers.Binary;
using System.Diagnostics;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// Modbus load-cell transmitters. It decodes a <see cref="ModbusPoller"/>'s records, timed by when they were asked
/// for.
/// </summary>
internal sealed class ModbusDecoder(DeviceOptions options, bool tcp = false) : IDecoder
{
    /// <summary>One unreadable reply is noise. So many in a row have a cause.</summary>
    private const int GarbledToTell = 3;

    private readonly ModbusPlan plan = new(options, tcp);
    private readonly Func<double> clock = StartClock();
    private readonly DecoderOutput output = new();
    private readonly ByteBuffer pending = new();
    private readonly HashSet<Problem> told = [];
    private OrderCheck? orderCheck;
    private double? firstS;
    private int garbled;

    public static Protocol Protocol { get; } = Named("modbus", tcp: false) with { Misfit = ModbusProblems.NotSerial };

    public static Protocol TcpProtocol { get; } =
        Named("modbus-tcp", tcp: true) with
        {
            NeedsTcp = true,
            HeedsBaud = false,
        };

    /// <summary>Gives the seconds since this call.</summary>
    public static Func<double> StartClock()
    {
        var watch = Stopwatch.StartNew();
        return () => watch.Elapsed.TotalSeconds;
    }

    public IPort Connect(IPort port)
    {
        // A port that has just been opened answers late, which would misplace the first sample and skew the rate.
        var talk = new Conversation(port);
        var line = plan.Open(talk, options.Baud, clock);
        var poller = new ModbusPoller(talk, line, plan);
        poller.WarmUp();
        return poller;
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
            RtuLine.MostWaits * plan.Requests.Sum(request => plan.TimeoutS + RtuWire.ExchangeS(request, options.Baud))
        );

    public void Interrupt(Action<SourceEvent> emit) => pending.Clear();

    private static Protocol Named(string name, bool tcp) =>
        new(name, options => new ModbusDecoder(options, tcp))
        {
            Ask = (port, options) => new ModbusSearch(new(port), options, tcp).Ask(),
            Search = (port, options, everywhere, stop) =>
                new ModbusSearch(new(port), options, tcp).Search(everywhere, stop),
            Options = ModbusPlan.Options,
        };

    private void Take(ReadOnlySpan<byte> record)
    {
        var failed = plan.FirstFailure(record, out var last);
        var doubts = ModbusRecord.Doubts(last);
        if ((doubts & ModbusDoubts.StrayReplies) != 0)
            Tell(ModbusProblems.Stray);
        if ((doubts & ModbusDoubts.Unguarded) != 0)
            Tell(ModbusProblems.Unguarded);
        if (failed is not null)
        {
            Fail(failed, last);
            return;
        }

        garbled = 0;
        var askedS = ModbusRecord.AskedS(record);
        if (firstS is null)
        {
            output.Add(Layout());
            orderCheck = plan.Width == 2 ? new OrderCheck(plan.Channels) : null;
        }
        Read(record, askedS - (firstS ??= askedS), output.NextRow);
        output.KeepRow();
        if (orderCheck is not { IsFull: true })
            return;
        if (orderCheck.Verdict(plan.Type, plan.Order) is { } misfit)
        {
            Tell(misfit);
            orderCheck = null;
        }
        orderCheck?.Clear();
    }

    private void Fail(ModbusRequest request, ReadOnlySpan<byte> part)
    {
        var data = ModbusRecord.Data(part);
        switch (ModbusRecord.Outcome(part))
        {
            case ModbusOutcome.Silence:
                // No frame came that could be rejected. The next sample's time shows how many are lost.
                if (firstS is null || request != plan.Requests[0])
                    Tell(ModbusProblems.Silence(request, plan.Framing));
                return;
            case ModbusOutcome.Refusal:
                Tell(ModbusProblems.Refusal(request, data[0]));
                break;
            case ModbusOutcome.Garbled when firstS is null && garbled < GarbledToTell && ++garbled == GarbledToTell:
                Tell(ModbusProblems.Garbled(request, plan.Framing));
                break;
        }

        if (firstS is null)
            output.Reject(data);
        else
            output.AddDamagedRow();
    }

    /// <summary>Fills in the values, the time and any overload.</summary>
    private void Read(ReadOnlySpan<byte> record, double timeS, Span<double> row)
    {
        var column = 0;
        var overloaded = false;
        foreach (var address in plan.Addresses)
        {
            var status = plan.Status is { } register
                ? BinaryPrimitives.ReadUInt16BigEndian(plan.From(record, address, register))
                : 0;
            overloaded |= (status & plan.OverloadMask) != 0;
            foreach (var first in plan.Registers)
            {
                var sent = plan.From(record, address, first);
                var value = plan.Value(sent);
                orderCheck?.Add(sent);
                row[column++] = ((status & plan.NegativeMask) != 0 ? -Math.Abs(value) : value) * (plan.Scale ?? 1);
            }
        }

        row[column] = Math.Round(timeS, 6);
        if (plan.OverloadMask != 0)
            row[^1] = overloaded ? 1 : 0;
    }

    /// <summary>The time follows the values, so that a value's number is also its column's.</summary>
    private SourceLayout Layout()
    {
        var count = plan.Channels;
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

    private void Tell(Problem warning)
    {
        if (told.Add(warning))
            output.Add(new DeviceWarning(warning));
    }
}
