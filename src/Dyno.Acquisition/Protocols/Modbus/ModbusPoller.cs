using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// Polls at the plan's rate, and reads as a <see cref="ModbusRecord"/> for each request. A poll ends at its first
/// failure.
/// </summary>
internal sealed class ModbusPoller(Conversation talk, IModbusLine line, ModbusPlan plan) : IPort
{
    /// <summary>
    /// Of polls without any reply only this one in a row is passed on, so that the port shows as silent.
    /// </summary>
    private const int ToldSilence = 3;

    private double dueS;
    private int silences;
    private bool asked;
    private bool answered;

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        line.WaitUntil(Math.Min(dueS, line.NowS + timeout.TotalSeconds));
        if (talk.IsOver && asked && !answered && plan.Framing != ModbusFraming.Rtu)
            throw new DeviceException(ModbusProblems.HangUp(plan.Framing));
        if (talk.IsOver)
            return talk.End();
        if (line.NowS < dueS)
            return 0;

        // A late poll is not made up for with a burst.
        dueS = (line.NowS - dueS < 0.5 / plan.RateHz ? dueS : line.NowS) + 1 / plan.RateHz;
        var rest = buffer[..plan.RecordBytes];
        rest.Clear();
        foreach (var request in plan.Requests)
        {
            var reply = line.Ask(request);
            asked = true;
            answered |= reply.IsAnswer;
            ModbusRecord.Write(rest[..ModbusRecord.Length(request)], reply, line.Doubts);
            if (reply.Outcome == ModbusOutcome.Silence)
                return ++silences == ToldSilence ? plan.RecordBytes : 0;
            if (reply.Outcome != ModbusOutcome.Values)
                break;
            rest = rest[ModbusRecord.Length(request)..];
        }

        silences = 0;
        return plan.RecordBytes;
    }

    /// <summary>Polls once for nothing, and is then ready to poll again at once.</summary>
    public void WarmUp()
    {
        Read(new byte[plan.RecordBytes], TimeSpan.Zero);
        dueS = 0;
        silences = 0;
    }

    public void Write(ReadOnlySpan<byte> bytes) => talk.Write(bytes);

    public void Dispose() { }
}
