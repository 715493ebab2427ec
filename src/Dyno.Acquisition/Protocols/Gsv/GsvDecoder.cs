using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Gsv;

/// <summary>ME-Systeme's GSV-8 and GSV-6. Frames describe themselves, and carry neither a time nor a counter.</summary>
internal sealed class GsvDecoder(DeviceOptions options) : IDecoder
{
    private const string Model = "gsv-model";
    private const string Scale = "gsv-scale";

    /// <summary>After this much damage in one run, its length no longer tells how many frames it held.</summary>
    private const int LongestDamageBytes = 4096;

    /// <summary>From this rate on a GSV-8 packs several scans into a frame, if a program has allowed it.</summary>
    private const double PackingHz = 12_000;

    private readonly DecoderOutput output = new();
    private readonly ByteBuffer pending = new();
    private readonly ByteBuffer damage = new();
    private readonly double? scale = options.Number(Scale);
    private volatile Known known = new(options.RateHz, options.Whole(Model));
    private SourceLayout? layout;
    private GsvHeader? header;
    private bool isGsv6;

    /// <summary>A frame has been read since the last break, so that damage stands for lost samples.</summary>
    private bool counting;

    public static Protocol Protocol { get; } =
        new("gsv", options => new GsvDecoder(options))
        {
            SpeaksUnasked = true,
            Ask = Ask,
            Options =
            [
                DeviceOption.Choice(
                    Model,
                    ["8", "6"],
                    "GSV: the model, on which 16-bit frames depend. Default: ask the device."
                ),
                DeviceOption.Number(
                    Scale,
                    "N",
                    1e-9,
                    1e9,
                    "GSV: newtons for a float of 1, or for an integer at the nominal range."
                ),
            ],
        };

    public IPort Connect(IPort port)
    {
        var talk = new Conversation(port);
        var dialogue = new GsvDialogue(talk, TimeSpan.FromSeconds(1.5));
        if (options.RateHz is { } givenHz)
        {
            // A line that only listens must do, so the device is spoken to only where listening cannot be enough.
            dialogue.AwaitFrame();
            dialogue.Start();
            if (givenHz >= PackingHz)
                dialogue.AskModel();
            return talk;
        }

        var rate = dialogue.AskRate();
        if (rate is null && dialogue.Header is null && !talk.IsOver)
        {
            throw new DeviceException(
                "no-answer",
                $"No GSV answers. Check its power, {Say.Setting("baud")} (a GSV-6 comes set to 230400) and "
                    + $"{Say.Setting("protocol")}."
            );
        }
        dialogue.Start();
        var needsModel = options.Whole(Model) is null && dialogue.Header is { ValueBytes: 2 };
        var model = needsModel || rate >= PackingHz ? dialogue.AskModel() : null;
        known = new(rate ?? known.RateHz, options.Whole(Model) ?? model ?? known.Model);
        return talk;
    }

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit)
    {
        pending.Append(bytes);
        pending.Drop(TakeFrames(pending.Span, last: false));
        output.Flush(emit);
    }

    public void Interrupt(Action<SourceEvent> emit)
    {
        TakeFrames(pending.Span, last: true);
        pending.Clear();
        counting = false;
        CountDamage();
        output.Flush(emit);
    }

    public void NoteQuiet(Action<SourceEvent> emit)
    {
        if (header is { } expected && pending.Count == expected.Length && expected.Frames(pending.Span))
            pending.Drop(TakeFrames(pending.Span, last: true));
        output.Flush(emit);
    }

    private static DeviceAnswer? Ask(IPort port, DeviceOptions options)
    {
        var talk = new Conversation(port);
        var dialogue = new GsvDialogue(talk, TimeSpan.FromSeconds(0.5));
        if (dialogue.AskRate() is not { } rate)
            return null;
        dialogue.AskOneSample();
        var model = dialogue.AskModel();
        var decoder = new GsvDecoder(options) { known = new(rate, model) };
        var events = new List<SourceEvent>();
        decoder.Decode(talk.Heard.Span, events.Add);
        decoder.Interrupt(events.Add);
        if (dialogue.Header is { ValueBytes: 4 } && options.Number(Scale) is null)
        {
            events.Add(
                new DeviceWarning(
                    "unscaled-values",
                    $"Its values are taken as newtons, but a new GSV sends mV/V. If so, give "
                        + $"{Say.Setting(Scale)} or calibrate."
                )
            );
        }
        var frames = dialogue.Header is not { } seen
            ? ""
            : Invariant($", {(seen.ValueBytes == 4 ? "float" : "int")}{8 * seen.ValueBytes} ")
                + Invariant($"{(seen.HasCrc ? "with" : "without")} CRC");
        return new DeviceAnswer(Invariant($"ME-Systeme GSV{(model is null ? "" : "-")}{model}{frames}"), events)
        {
            Settings = model is null ? [] : new Dictionary<string, string> { [Model] = Invariant($"{model}") },
        };
    }

    /// <summary>
    /// Returns how many bytes were used. With <paramref name="last"/> no more will come, so nothing is waited for.
    /// </summary>
    private int TakeFrames(ReadOnlySpan<byte> bytes, bool last)
    {
        var at = 0;
        while (at < bytes.Length)
        {
            at += TakeRun(bytes[at..]);

            var rest = bytes[at..];
            var used =
                rest.Length < 3 ? (last ? 0 : null)
                : GsvHeader.At(rest) is { } found ? TakeMeasurement(rest, found, last)
                : SkipResponse(rest, last);
            if (used is null)
                break;
            if (used == 0)
                Skip(rest[..1]);
            at += Math.Max(1, used.Value);
        }

        return at;
    }

    /// <summary>The usual case, quickly: sound frames like the one before. Returns how many bytes they take.</summary>
    private int TakeRun(ReadOnlySpan<byte> bytes)
    {
        if (header is not { } expected || !counting || damage.Count > 0)
            return 0;
        var length = expected.Length;
        var factor = scale ?? 1;
        var rest = bytes;
        while (rest.Length > length && rest[length] == GsvFrame.Prefix && expected.Frames(rest))
        {
            GsvFrame.Read(rest, expected, isGsv6, factor, output.NextRow);
            output.KeepRow();
            rest = rest[length..];
        }

        return bytes.Length - rest.Length;
    }

    /// <summary>The frame's length, 0 if it is none, or null if more bytes must tell.</summary>
    private int? TakeMeasurement(ReadOnlySpan<byte> bytes, GsvHeader found, bool last)
    {
        // Without a CRC, the start of the next frame shows that this one has the right length. A new shape has to
        // repeat.
        var length = found.Length;
        var frames =
            found == header ? 1
            : header is not null ? 3
            : found.HasCrc ? 1
            : 2;
        for (var i = 0; i < frames; i++)
        {
            var rest = bytes[(i * length)..];
            if (i > 0 && last && header is null && (rest.IsEmpty || GsvFrame.ResponseLength(rest) > 0))
                break;
            if (rest.Length < length + (found.HasCrc ? 0 : 1) && !last)
                return null;
            if (!found.Frames(rest) || !(found.HasCrc || rest.Length == length || rest[length] == GsvFrame.Prefix))
                return header is null && i > 0 && GsvFrame.ResponseLength(rest) > 0 ? Take(bytes, found) : 0;
        }

        return Take(bytes, found);
    }

    private int Take(ReadOnlySpan<byte> frame, GsvHeader found)
    {
        if (damage.Count > 0)
            CountDamage();
        if (found != header || !counting)
            Adopt(found);
        GsvFrame.Read(frame, found, isGsv6, scale ?? 1, output.NextRow);
        output.KeepRow();
        return found.Length;
    }

    /// <summary>An answer is no sample and no fault. Inside damage, a likeness to one is taken for chance.</summary>
    private int? SkipResponse(ReadOnlySpan<byte> bytes, bool last) =>
        GsvFrame.ResponseLength(bytes) switch
        {
            0 => 0,
            var length when length > bytes.Length => last ? 0 : null,
            var length => (damage.Count == 0 || !counting) && GsvFrame.IsResponse(bytes[..length]) ? length : 0,
        };

    private void Skip(ReadOnlySpan<byte> bytes)
    {
        damage.Append(bytes);
        if (damage.Count < LongestDamageBytes)
            return;
        if (counting)
            output.Add(new Interrupted(GapCause.Damaged));
        counting = false;
        CountDamage();
    }

    /// <summary>
    /// Damage held as many frames as its length allows, give or take a quarter frame, or as it has headers.
    /// </summary>
    private void CountDamage()
    {
        var lost = 0;
        if (counting && header is { } expected)
        {
            for (var i = 0; i < damage.Count; i++)
                lost += GsvHeader.At(damage.Span[i..]) == expected ? 1 : 0;
            lost = Math.Max(lost, (damage.Count + expected.Length / 4) / expected.Length);
        }

        if (lost == 0 && damage.Count > 0)
            output.Reject(damage.Span);
        for (var i = 0; i < lost; i++)
            output.AddDamagedRow();
        damage.Clear();
    }

    private void Adopt(GsvHeader found)
    {
        var (rateHz, model) = known;
        var channel = new Channel(
            "",
            scale is not null ? "N"
                : found.ValueBytes == 4 ? null
                : "range"
        );
        header = found;
        counting = true;
        isGsv6 = model == 6;
        if (
            layout?.Columns.Count == found.Values + 1
            && layout.Columns[0] == channel
            && (layout.RateHz ?? rateHz) == rateHz
        )
        {
            return;
        }
        output.Add(
            layout = new SourceLayout([.. Enumerable.Repeat(channel, found.Values), Channel.Saturated])
            {
                RateHz = rateHz,
            }
        );
        if (found is { ValueBytes: 2, Values: <= 6 } && model is null)
        {
            output.Add(
                new DeviceWarning(
                    "model-assumed",
                    $"The 16-bit frames are read as a GSV-8's. A GSV-6 encodes them differently: give "
                        + $"{Say.Setting(Model)}."
                )
            );
        }
    }

    private sealed record Known(double? RateHz, int? Model);
}
