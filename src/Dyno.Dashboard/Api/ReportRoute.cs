using Dyno.Application.Cuts;
using Dyno.Application.Reports;
using Dyno.Application.Reports.Parts;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api;

internal static class ReportRoute
{
    public static void MapReport(this IEndpointRouteBuilder cuts) =>
        cuts.MapGet("/{id:long}/report", Get)
            .WithSummary("A cut's report as one HTML file. units is metric or imperial.")
            .Produces<string>(contentType: "text/html")
            .ProducesProblem(StatusCodes.Status404NotFound);

    public static IResult Serve(HttpContext http, string fileName, string page)
    {
        http.Response.Headers.ContentSecurityPolicy = ReportPage.Policy + "; frame-ancestors 'none'";
        http.Response.Headers.ContentDisposition = $"inline; filename={fileName}.html";
        return Results.Text(page, "text/html; charset=utf-8");
    }

    private static IResult Get(long id, string? units, Store store, HttpContext http)
    {
        var system = Words.Choose<UnitSystem>(units ?? "metric", "units");
        var page = CutReport.Write(store, [Problems.Found(() => store.GetCut(id))], system, http.RequestAborted);
        return Serve(http, Invariant($"cut-{id}"), page);
    }
}
