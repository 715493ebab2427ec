using Dyno.Analysis.Rigs;
using Dyno.Application.Recordings;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Recordings;

internal sealed record ChannelsRequest(string? From, string? To, int? Pixels, bool? Raw);

internal sealed record ChannelLineView(
    string Name,
    string? Unit,
    Role? Role,
    double?[] Min,
    double?[] Mean,
    double?[] Max,
    double?[]? Zero
);

internal sealed record ChannelsView(
    double FromS,
    double ToS,
    bool SingleSamples,
    string? Approximate,
    double[] TimeS,
    bool[] Gap,
    IReadOnlyList<ChannelLineView> Channels
);

/// <summary>What the Recordings page draws.</summary>
internal static class ChannelRoutes
{
    public static void MapChannels(this RouteGroupBuilder routes)
    {
        routes
            .MapGet("/cut-counts", (Store store) => store.CutCounts())
            .WithSummary("How many cuts each recording has.");
        var recording = routes.MapGroup("/{id:long}").ProducesProblem(StatusCodes.Status404NotFound);
        recording
            .MapGet("/overview", (long id, Store store) =>
                RecordingOverview.Of(store, Problems.Found(() => store.GetRecording(id)))
            )
            .WithSummary("The channels' roles, where the tool was in air, and why there is no cut.");
        recording
            .MapGet("/channels", Plot)
            .WithSummary("Minimum, mean and maximum for each pixel, of every measured channel.");
    }

    private static ChannelsView Plot(long id, [AsParameters] ChannelsRequest request, Store store)
    {
        var (window, points, lines, approximate) = ChannelPlot.Of(
            store,
            Problems.Found(() => store.GetRecording(id)),
            RecordingRoutes.Seconds(request.From, "from"),
            RecordingRoutes.Seconds(request.To, "to"),
            request.Pixels ?? RecordingRoutes.UsualPixels,
            request.Raw == true
        );
        double?[] Each(double?[]? values) =>
            values is null ? new double?[points.TimeS.Length] : Array.ConvertAll(values, Precise);
        ChannelLineView View(ChannelLine line) =>
            new(
                line.Name,
                line.Unit,
                line.Role,
                Each(line.Values?.Min),
                Each(line.Values?.Mean),
                Each(line.Values?.Max),
                line.Zero is null ? null : Each(line.Zero)
            );
        return new(
            window.FromS,
            window.ToS,
            points.SingleSamples,
            approximate,
            points.Times(),
            points.Gap,
            [.. lines.Select(View)]
        );
    }

    /// <summary>Eight digits keep the last count of a 24-bit converter.</summary>
    private static double? Precise(double? value) => PlotColumns.Short(value, digits: 8);
}
