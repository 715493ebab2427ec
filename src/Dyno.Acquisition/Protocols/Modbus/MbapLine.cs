using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>Modbus TCP. A reply repeats its request's number, so late and repeated ones are simply left out.</summary>
internal sealed class MbapLine(Conversation talk, double timeoutS, Func<double> clock) : IModbusLine
{
    /// <summary>
    /// Should these frames reach a serial bus unchanged, the first byte is a reserved address and not the broadcast.
    /// </summary>
    private ushort transaction = 0xF800;
    private byte[]? garbage;

    /// <summary>Hears every frame, waited for or not.</summary>
    public Action<MbapFrame>? Heard { get; set; }

    public double NowS => clock();

    public ModbusDoubts Doubts { get; private set; }

    public ModbusReply Ask(ModbusRequest request) => Exchange(request, timeoutS);

    public ModbusReply Exchange(ModbusRequest request, double waitS)
    {
        var askedS = NowS;
        garbage = null;
        transaction++;
        talk.Write(MbapFrame.Of(request, transaction));
        var reply = Await(askedS + waitS, transaction) switch
        {
            null => garbage is null ? ModbusReply.Silence : new(ModbusOutcome.Garbled, garbage),
            var frame when frame.Fits(request) => frame.Reply,
            var frame => frame.Reply with { Outcome = ModbusOutcome.Garbled },
        };
        return reply with { AskedS = askedS };
    }

    public void WaitUntil(double endS) => Await(endS, null);

    private MbapFrame? Await(double endS, int? wanted)
    {
        MbapFrame? found = null;
        do
        {
            talk.Listen(TimeSpan.FromSeconds(Math.Max(0, endS - NowS)));
            while (MbapFrame.Take(talk.Heard) is { } frame)
            {
                Heard?.Invoke(frame);
                if (found is null && frame.Transaction == wanted)
                    found = frame;
                else
                    Doubts |= ModbusDoubts.StrayReplies;
            }

            if (!MbapFrame.CanBegin(talk.Heard.Span))
            {
                garbage = talk.Heard.Span.ToArray();
                talk.Heard.Clear();
            }
        } while (found is null && NowS < endS && !talk.IsOver);
        return found;
    }
}
