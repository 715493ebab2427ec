using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>Calls addresses in either framing, without waiting long for each. Replies name their sender.</summary>
internal sealed class ModbusCaller
{
    private readonly Conversation talk;
    private readonly RtuWire? wire;
    private readonly MbapLine? line;
    private int? answered;

    public ModbusCaller(Conversation talk, ModbusPlan plan, int baud)
    {
        this.talk = talk;
        if (plan.Framing == ModbusFraming.Tcp)
            line = new MbapLine(talk, plan.TimeoutS, ModbusDecoder.StartClock()) { Heard = Note };
        else
            wire = new RtuWire(talk, baud, ModbusDecoder.StartClock());
    }

    /// <summary>A gateway has said that it cannot reach an address.</summary>
    public bool HeardGateway { get; private set; }

    public IModbusLine LineFor(ModbusPlan plan) => line ?? (IModbusLine)new RtuLine(wire!, plan);

    /// <summary>The first address that answers. An exception reply proves a device as well as values do.</summary>
    public int? Call(IEnumerable<ModbusRequest> requests, double waitS, CancellationToken stop)
    {
        answered = null;
        wire?.Stray = frame => answered ??= frame.Address;
        foreach (var request in requests.TakeWhile(_ => answered is null && !talk.IsOver))
        {
            stop.ThrowIfCancellationRequested();
            wire?.Exchange(request, waitS, frame => (answered = frame.Address) > 0);
            line?.Exchange(request, waitS);
        }

        wire?.WaitUntil(wire.NowS + 0.1);
        line?.WaitUntil(line.NowS + 0.1);
        return line is not null || answered is >= 1 and <= ModbusPlan.LastSerialAddress ? answered : null;
    }

    private void Note(MbapFrame frame)
    {
        if (frame.Reply is { Outcome: ModbusOutcome.Refusal, Data: [0x0A or 0x0B] })
            HeardGateway = true;
        else
            answered ??= frame.Unit;
    }
}
