using System.Text.Json;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Dashboard.Hosting;
using Dyno.Dashboard.Live;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace Dyno.Dashboard.Api;

internal static class LiveRoutes
{
    private const string EventStream = "text/event-stream";

    public static void MapLive(this RouteGroupBuilder routes)
    {
        routes
            .MapGet("", Stream)
            .Produces<string>(contentType: EventStream)
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .WithSummary("Server-sent events: status, plot, readout, spectrum, cut, cuts-changed, alarm and notice.");
        routes
            .MapPatch("/details", (Dictionary<string, JsonElement> changes, LiveRig live) =>
                RequireRig(live).Commands.ChangeDetails(details => details.With(changes))
            )
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Changes the conditions and labels of the next cut.");
        Button("/zero", MarkKind.Zero, "Uses the present forces as zero.");
        Button("/start", MarkKind.Start, "Starts a cut by hand.");
        Button("/stop", MarkKind.Stop, "Ends the cut by hand.");

        void Button(string path, MarkKind kind, string summary) =>
            routes
                .MapPost(path, (LiveRig live) =>
                {
                    RequireRig(live).Commands.Press(kind);
                    return TypedResults.NoContent();
                })
                .ProducesProblem(StatusCodes.Status409Conflict)
                .WithSummary(summary);
    }

    public static LiveRig RequireRig(LiveRig live) =>
        live.Monitor.Mode != RigMode.None
            ? live
            : throw Problems.Refusal(
                StatusCodes.Status409Conflict,
                "no-rig",
                Say.OnCommandLine(
                    $"There is no rig: this is dyno serve. Start dyno run to acquire.",
                    $"There is no rig: this Dyno shows stored data only."
                )
            );

    private static async Task Stream(HttpContext context, Broadcast broadcast, IHostApplicationLifetime lifetime)
    {
        using var client = broadcast.Join()
            ?? throw Problems.Refusal(
                StatusCodes.Status429TooManyRequests,
                "too-many-clients",
                $"{Broadcast.MostClients} live clients are connected already. Close one."
            );
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(
            context.RequestAborted,
            lifetime.ApplicationStopping
        );
        context.Response.ContentType = EventStream;
        while (await client.NextAsync(ended.Token) is { } events)
            await context.Response.Body.WriteAsync(events, ended.Token);
    }
}
