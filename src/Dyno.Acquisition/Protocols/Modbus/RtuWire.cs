using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>Sends requests with the silence that RTU needs between frames, and hears the frames that come.</summary>
internal sealed class RtuWire(Conversation talk, int baud, Func<double> clock)
{
    /// <summary>
    /// An adapter holds bytes back for up to 16 ms, so after this pause a reply that has begun is over.
    /// </summary>
    private const double ReplyPauseS = 0.04;
    private const int MostHeardBytes = 4096;

    private double lineFreeS = clock() + FrameGapS(baud);

    /// <summary>Hears each frame that was not waited for.</summary>
    public Action<RtuFrame>? Stray { get; set; }

    public double NowS => clock();

    /// <summary>The shortest time yet from one request until the next could be sent.</summary>
    public double QuickestS { get; private set; } = double.PositiveInfinity;

    /// <summary>The least that a request and its reply take on the line.</summary>
    public static double ExchangeS(ModbusRequest request, int baud) => BytesS(request, baud) + 2 * FrameGapS(baud);

    public void WaitUntil(double endS)
    {
        do
        {
            talk.Listen(TimeSpan.FromSeconds(Math.Max(0, endS - NowS)));
            TakeStrays();
            talk.Heard.Drop(Math.Max(0, talk.Heard.Count - MostHeardBytes));
        } while (NowS < endS && !talk.IsOver);
    }

    /// <summary>Sends a request, and waits for the first frame that is <paramref name="wanted"/>.</summary>
    public ModbusReply Exchange(ModbusRequest request, double timeoutS, Func<RtuFrame, bool> wanted)
    {
        WaitUntil(lineFreeS);
        talk.Heard.Clear();
        var sent = RtuFrame.Of(request);
        var askedS = NowS;
        talk.Write(sent);

        // Some RS-485 adapters echo the request, which is no start of a reply.
        bool Begun() => !sent.AsSpan().StartsWith(talk.Heard.Span);
        var limitS = askedS + timeoutS + BytesS(request, baud);
        ModbusReply? reply = null;
        while (
            reply is null
            && talk.Heard.Count < MostHeardBytes
            && limitS - NowS is > 0 and var leftS
            && talk.Listen(TimeSpan.FromSeconds(Begun() ? ReplyPauseS + FrameGapS(baud) : leftS))
        )
        {
            reply = Take(wanted);
        }

        lineFreeS = NowS + FrameGapS(baud);
        if (reply is not null)
            QuickestS = Math.Min(QuickestS, lineFreeS - askedS);
        reply ??= Begun() ? new(ModbusOutcome.Garbled, talk.Heard.Span.ToArray()) : ModbusReply.Silence;
        return reply with { AskedS = askedS };
    }

    /// <summary>A character has up to 11 bits.</summary>
    private static double BytesS(ModbusRequest request, int baud) =>
        (RtuFrame.RequestBytes + RtuFrame.ReplyBytes(request)) * 11.0 / baud;

    /// <summary>Frames are 3.5 characters apart, or 1.75 ms on a fast line.</summary>
    private static double FrameGapS(int baud) => Math.Max(3.5 * 11 / baud, 0.00175);

    private void TakeStrays() => Take(_ => false);

    private ModbusReply? Take(Func<RtuFrame, bool> wanted)
    {
        while (RtuFrame.Take(talk.Heard) is { } frame)
        {
            if (wanted(frame))
                return frame.Reply;
            Stray?.Invoke(frame);
        }

        return null;
    }
}
