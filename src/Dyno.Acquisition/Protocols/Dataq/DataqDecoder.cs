using System.Buffers.Binary;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Dataq;

/// <summary>
/// DATAQ's DI-2108, DI-1120 and DI-1100 in CDC mode: a signed little-endian word for each input in turn, and no more.
/// </summary>
internal sealed class DataqDecoder(DeviceOptions options) : IDecoder
{
    private const string Scale = "dataq-scale";

    private readonly DecoderOutput output = new();
    private readonly ByteBuffer pending = new();
    private readonly double? newtonsPerVolt = options.Number(Scale);
    private volatile DataqScan scan = DataqScan.Plan(
        DataqModel.All[0],
        DataqScan.UsualClockHz,
        options with
        {
            Values = options.Values.Where(pair => pair.Key == DataqScan.ChannelsOption).ToDictionary(),
        }
    );

    private Problem? warning;
    private bool warned;
    private double? announcedHz;

    /// <summary>After a break nothing shows where a word starts, until a new scan does.</summary>
    private bool inStep = true;

    public static Protocol Protocol { get; } =
        new("dataq", options => new DataqDecoder(DataqScan.Checked(options)))
        {
            HeedsBaud = false,
            Ask = Ask,
            Options =
            [
                DeviceOption.Whole(
                    DataqScan.ChannelsOption,
                    1,
                    8,
                    "DATAQ: how many inputs to scan, from the first. Default: 2."
                ),
                DeviceOption.Number(
                    Scale,
                    "N/V",
                    1e-9,
                    1e9,
                    "DATAQ: newtons per volt, on every input. Default: store volts."
                ),
                DeviceOption.Choice(
                    DataqScan.RangeOption,
                    ["2", "5", "10", "20", "50", "100"],
                    "DATAQ: a DI-1120's range in V. Default: 10."
                ),
                DeviceOption.Choice(
                    DataqScan.ClockOption,
                    ["each", "shared"],
                    "DATAQ: whether the inputs share its rate. Default: each."
                ),
            ],
        };

    public bool CanRejoin => false;

    public IPort Connect(IPort port)
    {
        var talk = new Conversation(port);
        try
        {
            scan = new DataqDialogue(talk, TimeSpan.FromSeconds(1.5)).Start(options);
        }
        catch (DeviceException) when (talk.IsOver)
        {
            // The port's loss or end is the better explanation, and the next read gives it.
            talk.Heard.Clear();
            return talk;
        }

        return new DataqStream(talk, scan, TimeProvider.System, message => Volatile.Write(ref warning, message));
    }

    public void NoteOpened() => inStep = true;

    public void Decode(ReadOnlySpan<byte> bytes, Action<SourceEvent> emit)
    {
        if (!inStep)
            return;
        var now = scan;
        if (announcedHz != now.RateHz)
            output.Add(Layout(now.Channels, newtonsPerVolt) with { RateHz = announcedHz = now.RateHz });
        if (!warned && Volatile.Read(ref warning) is { } message)
        {
            output.Add(new DeviceWarning(message));
            warned = true;
        }

        pending.Append(bytes);
        for (; pending.Count >= now.ScanBytes; pending.Drop(now.ScanBytes))
        {
            Read(pending.Span, now, output.NextRow);
            output.KeepRow();
        }

        output.Flush(emit);
    }

    public void Interrupt(Action<SourceEvent> emit)
    {
        if (pending.Count > 0)
            output.Reject(pending.Span);
        pending.Clear();
        inStep = false;
        output.Flush(emit);
    }

    private static SourceLayout Layout(int channels, double? scale) =>
        new([.. Enumerable.Repeat(new Channel("", scale is null ? "V" : "N"), channels), Channel.Saturated]);

    private static DeviceAnswer? Ask(IPort port, DeviceOptions options)
    {
        var talk = new Conversation(port);
        var dialogue = new DataqDialogue(talk, TimeSpan.FromSeconds(0.5));
        var maker = dialogue.Ask("info 0");

        // Bytes of another protocol may have stood before the question, whose line end has now cleared them.
        if (maker != "DATAQ" && talk.Heard.Count > 0)
            maker = dialogue.Ask("info 0");
        if (maker != "DATAQ")
            return null;
        var number = dialogue.Ask("info 1");
        if (DataqModel.All.FirstOrDefault(known => known.Number == number) is not { } model)
        {
            return new DeviceAnswer(
                "DATAQ digitiser",
                [new DeviceWarning("unknown-device", $"Dyno reads only the DI-2108, DI-1120 and DI-1100.")]
            );
        }
        var planned = DataqScan.Plan(model, DataqScan.UsualClockHz, options);
        var device = Invariant($"DATAQ DI-{number} with {model.Inputs} inputs");
        return new DeviceAnswer(
            Invariant($"{device}, of which {Say.Setting(DataqScan.ChannelsOption)} takes {planned.Channels}"),
            [Layout(planned.Channels, options.Number(Scale)) with { RateHz = planned.RateHz }]
        )
        {
            PageDevice = Invariant($"{device}, of which {planned.Channels} are read"),
        };
    }

    private void Read(ReadOnlySpan<byte> words, DataqScan now, Span<double> row)
    {
        // The bits below the resolution are no part of the reading: a DI-1100 puts its digital inputs there.
        var mask = now.Model.Bits == 16 ? -1 : ~3;
        var highest = 32_768 - (1 << (16 - now.Model.Bits));
        var perCount = now.RangeV * (newtonsPerVolt ?? 1) / 32_768;
        row[^1] = 0;
        for (var i = 0; i < now.Channels; i++)
        {
            var word = BinaryPrimitives.ReadInt16LittleEndian(words[(2 * i)..]) & mask;
            row[i] = word * perCount;
            if (word >= highest || word == short.MinValue)
                row[^1] = 1;
        }
    }
}
