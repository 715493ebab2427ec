using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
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
        rows = channels.Max(channel => channel.Count);

        var clock = channels.FindIndex(channel => channel.Share!.Type == TdmsType.Timestamp && channel.Count == rows);
        var timed = channels.Find(channel => channel.RateHz is not null);
        Layout = new SourceLayout([
            .. channels.Select(channel =>
                ColumnTitle.Parse(
                    channel.Name!,
                    channel.Share!.Type == TdmsType.Timestamp ? "s" : channel.Text("unit_string")
                )
            ),
        ])
        {
            TimeColumn = clock < 0 ? null : clock,
            RateHz = RateOf(timed),
            FirstTimeS = timed?.Number("wf_start_offset") ?? 0,
            Started = TdmsTypes.Moment(clock < 0 ? timed?.Number("wf_start_time") : readers[clock]?.First()),
        };

        if (index.Warning is not null)
            Notices.Add(index.Warning);
        foreach (var (channel, reader) in channels.Zip(readers))
        {
            var name = Cell.Shorten(channel.Name!);
            if (reader is null)
            {
                Notices.Add(
                    new Problem(
                        "unknown-scale",
                        $"\"{name}\" is left empty: its scale is neither linear nor a polynomial. Save it scaled."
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
