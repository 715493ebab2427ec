using Dyno.Analysis;
using Dyno.Application.Cuts;
using Dyno.Application.Export;
using Dyno.Application.Recordings;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Files.Writing;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api;

internal sealed record ExportRequest(long? Cut, bool? Cuts, bool? Raw, string? Decimal, string? Format);

internal static class ExportRoutes
{
    public static void MapExport(this RouteGroupBuilder routes) =>
        routes
            .MapGet("", Export)
            .Produces<string>(contentType: "text/csv")
            .WithSummary(
                "A file of the samples of a recording or a cut, or with cuts=true of one row for each chosen cut."
            );

    /// <summary>'.' or ',' for <c>point</c> or <c>comma</c>.</summary>
    public static char? DecimalMark(string? name) =>
        name is null ? null : ".,"[Words.Choose(name, "decimal", ["point", "comma"])];

    private static Task Export(
        [AsParameters] ExportRequest request,
        [AsParameters] CutQuery query,
        Store store,
        HttpContext context
    )
    {
        var format = ExportFormat.All[
            Words.Choose(request.Format ?? "csv", "format", [.. ExportFormat.All.Select(kind => kind.Name)])
        ];
        var commas = DecimalMark(request.Decimal) == ',';
        var (name, table) = Choose(request, query, store);
        format.RequireFit(table);
        context.Response.ContentType = format.MediaType;
        name += (request.Raw == true ? "-raw" : "") + (ExportNotes.Of(table).Simulated ? "-simulated" : "");
        context.Response.Headers.ContentDisposition = $"attachment; filename={name}.{format.Name}";

        // The writer blocks while the client is slow, so it gets a thread of its own and not one of the pool's.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return Task.Factory.StartNew(
            () => format.Write(table.Stoppable(rowsSoFar: null, context.RequestAborted), context.Response.Body, commas),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    private static (string Name, ExportTable Table) Choose(ExportRequest request, CutQuery query, Store store)
    {
        var raw = request.Raw == true;
        var filtered = query with { Recording = null } != CutQuery.All;
        return (request.Cuts == true, request.Cut, query.Recording) switch
        {
            (true, null, _) when !raw => ("cuts", store.ExportCuts(query.Find(store).Cuts)),
            (false, { } id, null) when !filtered && Problems.Found(() => store.GetCut(id)) is var cut => (
                Invariant($"cut-{id}"),
                store.ExportCut(cut, raw)
            ),
            (false, null, { } id) when !filtered => (
                Invariant($"recording-{id}"),
                store.ExportRecording(Problems.Found(() => store.GetRecording(id)).Id, raw)
            ),
            _ => throw new InputException(
                "missing-input",
                $"Say what to export: recording=ID or cut=ID for samples, which may be raw, or cuts=true with any "
                    + $"filters for one row a cut."
            ),
        };
    }
}
