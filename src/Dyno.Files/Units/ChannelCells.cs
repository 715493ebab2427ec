using Dyno.Analysis;
using Dyno.Analysis.Channels;

namespace Dyno.Files.Units;

/// <summary>A cut's channels as a table for people. A heading that starts with &gt; is that of numbers.</summary>
internal static class ChannelCells
{
    public static IReadOnlyList<string> Headings { get; } =
    ["Channel", ">Mean", ">± 95 %", ">Min", ">Max", ">Deviation", "Unit", "Remarks"];

    public static string[] Row(ChannelSummary channel)
    {
        var (mean, halfWidth) = channel is { Mean: { } value, U95: { } width }
            ? DisplayUnits.Rounded(value, width)
            : (DisplayUnits.Number(channel.Mean), DisplayUnits.Absent);
        string?[] remarks =
        [
            channel.Mean is null ? "no values in the window" : null,
            channel.Zero is not null ? "zeroed" : null,
            channel.Spikes > 0 ? $"{Plural.Of(channel.Spikes, "spike")} left out" : null,
        ];
        return
        [
            channel.Name,
            mean,
            halfWidth,
            DisplayUnits.Number(channel.Min),
            DisplayUnits.Number(channel.Max),
            DisplayUnits.Number(channel.Deviation, 3),
            channel.Unit ?? "",
            string.Join(", ", remarks.OfType<string>()),
        ];
    }
}
