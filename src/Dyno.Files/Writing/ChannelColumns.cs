using Dyno.Analysis.Channels;
using Dyno.Analysis.Cuts;

namespace Dyno.Files.Writing;

/// <summary>The columns that the channels add to a table of cuts.</summary>
internal static class ChannelColumns
{
    public static IEnumerable<(ExportColumn Heading, Array Cells)> Of(IReadOnlyList<Cut> cuts)
    {
        foreach (var name in cuts.SelectMany(cut => cut.Channels, (_, channel) => channel.Name).Distinct())
        {
            var channels = cuts.Select(cut => cut.Channel(name)).ToArray();

            // Two files may give one name different units, so each row has its own.
            var units = channels.OfType<ChannelSummary>().Select(channel => channel.Unit ?? "").Distinct().ToList();
            foreach (var (key, get) in ChannelSummary.Statistics)
            {
                yield return (
                    new ExportColumn(ChannelSummary.Column(name, key), units is [var only] ? only : ""),
                    Array.ConvertAll(channels, channel => (channel is null ? null : get(channel)) ?? double.NaN)
                );
            }

            yield return (
                new ExportColumn(ChannelSummary.Column(name, "unit"), IsText: true),
                Array.ConvertAll(channels, channel => channel?.Unit)
            );
        }
    }
}
