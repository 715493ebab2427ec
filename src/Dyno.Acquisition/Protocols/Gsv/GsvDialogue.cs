using System.Buffers.Binary;
using Dyno.Acquisition.Ports;

namespace Dyno.Acquisition.Protocols.Gsv;

/// <summary>
/// The requests that Dyno makes of a GSV. None of them writes to its flash. Measurements may come between the answers.
/// </summary>
internal sealed class GsvDialogue(Conversation talk, TimeSpan patience)
{
    private const byte GetInterface = 0x01;
    private const byte StartTransmission = 0x24;
    private const byte GetValue = 0x3B;
    private const byte ReadDataRate = 0x8A;

    private int scanned;
    private int afterResponse;
    private byte[]? response;

    /// <summary>That of the last measurement heard.</summary>
    public GsvHeader? Header { get; private set; }

    public double? AskRate() =>
        Ask(ReadDataRate, []) is { } answer
        && BinaryPrimitives.ReadSingleBigEndian(answer) is >= 0.001f and <= 1e6f and var hz
            ? (double)(decimal)hz
            : null;

    /// <summary>
    /// 8 or 6. This request also switches the CRC on or off, so it is sent only once a frame has shown which it is. And
    /// it ends the packing of several scans into a frame, which would pass for more channels: such frames are dropped.
    /// </summary>
    public int? AskModel()
    {
        if (Header is not { } before || Ask(GetInterface, [before.HasCrc ? (byte)8 : (byte)0]) is not { } answer)
            return null;
        if ((answer[1] >> 4) + 1 < before.Values)
        {
            talk.Heard.Drop(afterResponse);
            scanned -= afterResponse;
        }
        return (answer[0] & 0x3F) is (6 or 8) and var model ? model : null;
    }

    /// <summary>Sends nothing.</summary>
    public void AwaitFrame() => talk.ListenUntil(() => Scan(() => Header is not null), patience);

    /// <summary>The device forgets this when it is switched off.</summary>
    public void Start() => AwaitFrameAfter(StartTransmission);

    /// <summary>Leaves a stopped device stopped.</summary>
    public void AskOneSample() => AwaitFrameAfter(GetValue);

    private void AwaitFrameAfter(byte command)
    {
        if (Header is not null)
            return;
        Send(command, []);
        AwaitFrame();
    }

    /// <summary>Both questions have four bytes for an answer.</summary>
    private byte[]? Ask(byte command, byte[] parameters)
    {
        response = null;
        Send(command, parameters);
        return talk.ListenUntil(() => Scan(() => response is not null), patience) ? response : null;
    }

    private void Send(byte command, byte[] parameters) =>
        talk.Write([GsvFrame.Prefix, (byte)(0x90 + parameters.Length), command, .. parameters, GsvFrame.Suffix]);

    /// <summary>Goes frame by frame, so that bytes inside a measurement are not taken for an answer.</summary>
    private bool Scan(Func<bool> found)
    {
        while (talk.Heard.Span[scanned..] is { Length: >= 3 } rest)
        {
            var header = GsvHeader.At(rest);
            var length = header?.Length ?? GsvFrame.ResponseLength(rest);
            if (length > rest.Length)
                break;
            var whole = length > 0 && (header?.Frames(rest) ?? GsvFrame.IsResponse(rest[..length]));
            if (whole && header is null && (rest[1] & 0x0F) == 4 && rest[2] == 0)
            {
                response = rest[3..7].ToArray();
                afterResponse = scanned + length;
            }
            Header = whole ? header ?? Header : Header;
            scanned += whole ? length : 1;
        }

        return found();
    }
}
