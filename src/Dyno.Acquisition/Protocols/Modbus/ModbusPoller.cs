using System.Buffers.Binary;
using System.Diagnostics;
using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Modbus;

/// <summary>
/// Polls, and reads as one record a poll: for each request, the second at which it was sent as a double in its place,
/// then its reply cut or padded to the expected length. A record is thus as long as the poll was on the line. A poll
/// without any reply gives none.
/// </summary>
internal sealed class ModbusPoller(Conversation talk, ModbusPlan plan, Stopwatch clock) : IPort
{
    /// <summary>
    /// An adapter holds bytes back for up to 16 ms, so after this pause a reply that has begun is over.
    /// </summary>
    private const double ReplyPauseS = 0.04;
    private const int MostReplyBytes = 4096;

    private double dueS;
    private double lineFreeS = clock.Elapsed.TotalSeconds + plan.FrameGapS;

    private double NowS => clock.Elapsed.TotalSeconds;

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        WaitUntil(Math.Min(dueS, NowS + timeout.TotalSeconds));
        if (talk.IsOver)
            return talk.End();
        if (NowS < dueS)
            return 0;

        // A late poll is not made up for with a burst.
        dueS = (NowS - dueS < 0.5 / plan.RateHz ? dueS : NowS) + 1 / plan.RateHz;
        var rest = buffer[..plan.RecordBytes];
        rest.Clear();
        foreach (var request in plan.Requests)
        {
            if (!Exchange(request, rest))
                return rest.Length == plan.RecordBytes ? 0 : plan.RecordBytes;
            rest = rest[(ModbusRequest.Length + request.ReplyLength)..];
        }

        return plan.RecordBytes;
    }

    public void Write(ReadOnlySpan<byte> bytes) => talk.Write(bytes);

    public void Dispose() { }

    /// <summary>What comes unasked, such as a late reply, is dropped.</summary>
    private void WaitUntil(double endS)
    {
        do
        {
            talk.Listen(TimeSpan.FromSeconds(Math.Max(0, endS - NowS)));
            talk.Heard.Clear();
        } while (NowS < endS && !talk.IsOver);
    }

    /// <summary>False if nothing came back but the request's own echo, which some RS-485 adapters give.</summary>
    private bool Exchange(ModbusRequest request, Span<byte> record)
    {
        if (NowS < lineFreeS)
            WaitUntil(lineFreeS);
        var sent = request.Bytes();
        var askedS = NowS;
        BinaryPrimitives.WriteDoubleLittleEndian(record, askedS);
        talk.Write(sent);

        var limitS = askedS + plan.TimeoutS + (sent.Length + request.ReplyLength) * plan.CharacterS;
        bool Begun() => !sent.AsSpan().StartsWith(talk.Heard.Span);
        var at = -1;
        while (
            at < 0
            && talk.Heard.Count < MostReplyBytes
            && limitS - NowS is > 0 and var leftS
            && talk.Listen(TimeSpan.FromSeconds(Begun() ? ReplyPauseS + plan.FrameGapS : leftS))
        )
        {
            at = request.FindAnswer(talk.Heard.Span);
        }

        var answered = at >= 0 || Begun();
        talk.Heard.Drop(Math.Max(0, at));
        talk.Heard.MoveTo(record.Slice(ModbusRequest.Length, request.ReplyLength));
        talk.Heard.Clear();
        lineFreeS = NowS + plan.FrameGapS;
        return answered;
    }
}
