using Dyno.Analysis;
using Dyno.Application.Cuts;
using Dyno.Application.Export;
using Dyno.Application.Recordings;
using Dyno.Application.Series;
using Dyno.Dashboard.Api.Series;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Files.Writing;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api;

internal sealed record ExportRequest(
    long? Cut,
    bool? Cuts,
    bool? Raw,
    string? Decimal,
    string? Format,
    bool? Booleans,
    string? Units,
    [FromQuery(Name = "wear_limit")] string? WearLimit
);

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
        ExportFormat[] formats = [.. ExportFormat.All, ExportFormat.Latex];
        var format = formats[Words.Choose(request.Format ?? "csv", "format", [.. formats.Select(kind => kind.Name)])];
        var units = Words.Choose<UnitSystem>(request.Units ?? "metric", "units");
        var commas = DecimalMark(request.Decimal) == ',';
        RefuseUnused(request, format, units, IsSeriesAlone(request, query));
        if (format == ExportFormat.Latex)
            return Latex(request, query, store, units, commas).ExecuteAsync(context);

        var (name, chosen) = Choose(request, query, store, units);
        var table = chosen with { TrueBooleans = request.Booleans == true };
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

    private static bool IsSeriesAlone(ExportRequest request, CutQuery query) =>
        request is { Cuts: not true, Cut: null }
        && !string.IsNullOrEmpty(query.Series)
        && query with { Series = null } == CutQuery.All;

    private static void RefuseUnused(ExportRequest request, ExportFormat format, UnitSystem units, bool seriesAlone)
    {
        var latex = format == ExportFormat.Latex;
        var cuts = request.Cuts == true;
        if (request.Booleans == true && !(format == ExportFormat.Parquet && cuts))
            throw new InputException("contradiction", $"booleans=true needs format=parquet and cuts=true.");
        if (units != UnitSystem.Metric && !latex && !(format == ExportFormat.Xlsx && cuts))
        {
            throw new InputException(
                "contradiction",
                $"units=imperial needs format=tex, or format=xlsx and cuts=true."
            );
        }
        if (request.WearLimit is not null && !(latex && seriesAlone))
            throw new InputException("contradiction", $"wear_limit needs format=tex and series=NAME alone.");
        if (request.Raw == true && latex)
            throw new InputException("contradiction", $"A LaTeX table has one row for each cut. Leave out raw=true.");
    }

    private static IResult Latex(ExportRequest request, CutQuery query, Store store, UnitSystem units, bool commas)
    {
        static IResult File(string name, PaperTable table)
        {
            using var bytes = new MemoryStream();
            table.Write(bytes);
            return Results.File(bytes.ToArray(), ExportFormat.Latex.MediaType, $"{name}.{ExportFormat.Latex.Name}");
        }

        if (IsSeriesAlone(request, query))
        {
            var limit = SeriesRoutes.Limit(request.WearLimit, "wear_limit");
            var series = Problems.Found(() => FittedSeries.Of(store, query.Series!, limit));
            return File(SeriesRoutes.FileName(series), new PaperTable(series, units, commas));
        }

        if (request.Cut is not { } id)
            return File("cuts", new PaperTable(query.Find(store).Cuts, units, commas));
        if (query != CutQuery.All)
        {
            throw new InputException(
                "contradiction",
                $"cut=ID and the filters each say what to export. Leave one out."
            );
        }
        return File(Invariant($"cut-{id}"), new PaperTable([Problems.Found(() => store.GetCut(id))], units, commas));
    }

    private static (string Name, ExportTable Table) Choose(
        ExportRequest request,
        CutQuery query,
        Store store,
        UnitSystem units
    )
    {
        var raw = request.Raw == true;
        var filtered = query with { Recording = null } != CutQuery.All;
        return (request.Cuts == true, request.Cut, query.Recording) switch
        {
            (true, null, _) when !raw => ("cuts", store.ExportCuts(query.Find(store).Cuts, units)),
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
