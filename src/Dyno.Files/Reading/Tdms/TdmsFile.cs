using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Tdms;

/// <summary>An NI TDMS file. The channels of one group and one rate make a recording.</summary>
internal sealed class TdmsFile : RecordingFile
{
    private readonly InputFile input;
    private readonly List<TdmsValues?> readers;
    private readonly long rows;
    private long done;

    private TdmsFile(InputFile input)
    {
        this.input = input;
        var index = new TdmsIndex(input);
        var channels = ChooseChannels(index);
        if (channels.Count > SourceLayout.MaxColumns)
            throw TableShape.TooWide(input, channels.Count);
        readers = channels.ConvertAll(channel =>
            channel.Scales() is { } scales ? new TdmsValues(input, index.Runs, channel, scales) : null
        );
        var delays = Delays(channels);
        foreach (var (reader, delay) in readers.Zip(delays))
            reader?.Delay = delay;
        rows = channels.Zip(delays, (channel, delay) => delay + channel.Count).Max();

        var clock = channels.FindIndex(channel => channel.Share!.Type == TdmsType.Timestamp && channel.Count == rows);
        var timed = channels.Where((channel, i) => channel.RateHz is not null && delays[i] == 0).FirstOrDefault();
        Layout = new SourceLayout([
            .. channels.Select(channel =>
                Heading.Parse(
                    channel.Name!,
                    channel.Share!.Type == TdmsType.Timestamp
                        ? "s"
                        : channel.Text("unit_string") ?? channel.Text("NI_UnitDescription")
                )
            ),
        ])
        {
            TimeColumn = clock < 0 ? null : clock,
            RateHz = RateOf(timed),
            FirstTimeS = timed?.OffsetS ?? 0,
            Started = TdmsTypes.Moment(clock < 0 ? timed?.Number("wf_start_time") : readers[clock]?.First()),
        };

        if (index.Warning is not null)
            Notices.Add(index.Warning);
        foreach (var (channel, reader, delay) in channels.Zip(readers, delays))
        {
            var name = Cell.Shorten(channel.Name!);
            if (reader is null)
            {
                Notices.Add(
                    new Problem(
                        "unknown-scale",
                        $"\"{name}\" is left empty: its scale is neither linear nor a polynomial of one input. Save it "
                            + $"scaled."
                    )
                );
            }
            else if (delay > 0)
            {
                Notices.Add(
                    new Problem(
                        "late-channel",
                        $"\"{name}\" starts {delay / channel.RateHz:G6} s after the first channel, and has no values "
                            + $"until then."
                    )
                );
            }
            else if (channel.Count < rows)
            {
                Notices.Add(new Problem("short-channel", $"\"{name}\" ends after {channel.Count} of {rows} samples."));
            }
        }
    }

    public override string Format => "tdms";

    protected override string[] UsedOptions => ["sheet"];

    public override SourceLayout Layout { get; }

    public override double Progress => (double)done / rows;

    public static RecordingFile? TryOpen(InputFile input) =>
        input.Start.StartsWith("TDSh"u8)
            ? throw input.Error("index-file", $"this is only the index of a TDMS file. Name the .tdms file beside it.")
        : input.Start.StartsWith("TDSm"u8) ? new TdmsFile(input)
        : null;

    public override void Dispose() => input.Dispose();

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        while (done < rows)
        {
            var count = (int)Math.Min(Rows.MaxCount, rows - done);
            done += count;
            yield return new Rows([.. readers.Select(reader => reader?.Read(count) ?? RowBlock.Missing(count))]);
        }
    }

    /// <summary>
    /// The file states the step, whose reciprocal is a rounding error away from the rate that was set.
    /// </summary>
    private static double? RateOf(TdmsChannel? channel) =>
        channel?.RateHz is { } rate
            ? double.Parse(rate.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;

    /// <summary>By how many rows each waveform starts after the first.</summary>
    private List<long> Delays(List<TdmsChannel> channels)
    {
        // A waveform without a date has 1904, which says nothing beside one that has a date.
        var waveforms = channels.FindAll(channel => channel.RateHz is not null);
        var dated = waveforms.Select(c => TdmsTypes.Moment(c.Number("wf_start_time")) is null).Distinct().Count() == 1;
        double StartS(TdmsChannel channel) =>
            (dated ? channel.Number("wf_start_time") ?? 0 : 0) + (channel.OffsetS ?? 0);
        var firstS = waveforms.Select(StartS).DefaultIfEmpty().Min();
        var delays = channels.ConvertAll(channel => Math.Round((StartS(channel) - firstS) * channel.RateHz ?? 0));
        if (delays.Max() < channels.Max(channel => channel.Count))
            return delays.ConvertAll(delay => (long)delay);
        var late = channels[delays.IndexOf(delays.Max())];
        Notices.Add(
            new Problem(
                "late-channel",
                $"\"{Cell.Shorten(late.Name!)}\" starts {StartS(late) - firstS:G6} s after the first channel, which has "
                    + $"ended by then. The start times were ignored. If they are right, save each channel by itself."
            )
        );
        return channels.ConvertAll(_ => 0L);
    }

    private List<TdmsChannel> ChooseChannels(TdmsIndex index)
    {
        List<(string Name, List<TdmsChannel> Channels)> sets = [];
        foreach (var group in index.Channels.Where(channel => channel.Count > 0).GroupBy(channel => channel.Group))
        {
            // A channel that states no rate goes with the longest that does.
            var usual = RateOf(group.Where(channel => channel.RateHz is not null).MaxBy(channel => channel.Count));
            var rates = group.GroupBy(channel => RateOf(channel) ?? usual).ToList();
            sets.AddRange(
                rates.Select(rate =>
                    (rates.Count == 1 ? group.Key : Invariant($"{group.Key} at {rate.Key} Hz"), rate.ToList())
                )
            );
        }
        if (sets.Count == 0)
        {
            throw input.Error(
                "no-samples",
                $"this TDMS file has no channel of numbers. Check that it was saved completely."
            );
        }

        var choice = SheetChoice.Of(
            input,
            "group",
            [.. sets.Select(set => (set.Name, set.Channels.Sum(channel => channel.Count)))]
        );
        Chose(choice);
        return sets[choice.Index].Channels;
    }
}
