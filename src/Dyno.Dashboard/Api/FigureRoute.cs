using Dyno.Application.Cuts;
using Dyno.Application.Figures;
using Dyno.Application.Recordings;
using Dyno.Application.Series;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api;

internal sealed record FigureQuery(
    long[]? Cut,
    long? Recording,
    string? Series,
    double? From,
    double? To,
    double? Limit,
    double? Width,
    string? Units,
    string? Format
);

internal static class FigureRoute
{
    /// <summary>One for each warning, percent-encoded.</summary>
    public const string WarningHeader = "Dyno-Warning";

    public static void MapFigures(this IEndpointRouteBuilder figures) =>
        figures
            .MapGet("/{kind}", Get)
            .WithSummary(
                "A figure for a paper: forces, circle, spectrum, compare, kienzle, edge, milling or wear. "
                    + "format is svg, pdf or png, and width is in mm."
            )
            .Produces<string>(StatusCodes.Status200OK, "image/svg+xml", "application/pdf", "image/png")
            .ProducesProblem(StatusCodes.Status404NotFound);

    private static IResult Get(string kind, [AsParameters] FigureQuery query, Store store, HttpContext http)
    {
        var format = Words.Choose<FigureFormat>(query.Format ?? "svg", "format");
        var request = new FigureRequest(Words.Choose<FigureKind>(kind, "kind"))
        {
            Cuts = [.. (query.Cut ?? []).Select(id => Problems.Found(() => store.GetCut(id)).Id)],
            Recording = query.Recording is { } recording
                ? Problems.Found(() => store.GetRecording(recording)).Id
                : null,
            Series = query.Series,
            FromS = query.From,
            ToS = query.To,
            WearLimitMm = query.Limit,
            WidthMm = query.Width ?? FigureRequest.UsualWidthMm,
            Units = Words.Choose<UnitSystem>(query.Units ?? "metric", "units"),
        };
        if (query.Series is { } series)
            Problems.Found(() => store.SeriesCuts(series));
        var figure = Figure.Of(store, request, http.RequestAborted);
        foreach (var warning in figure.Warnings)
            http.Response.Headers.Append(WarningHeader, Uri.EscapeDataString(warning.PageMessage));
        var type = format switch
        {
            FigureFormat.Svg => "image/svg+xml",
            FigureFormat.Pdf => "application/pdf",
            _ => "image/png",
        };
        var name = $"{request.Kind}-{Subject(request)}{(figure.Simulated ? "-simulated" : "")}.{format}";
        return Results.File(figure.Write(format), type, name.ToLowerInvariant());
    }

    private static string Subject(FigureRequest request) =>
        request switch
        {
            { Series: { } name } => string.Concat(name.Take(60).Select(c => char.IsLetterOrDigit(c) ? c : '-')),
            { Recording: { } id } => Invariant($"recording-{id}"),
            _ => $"cut-{string.Join('-', request.Cuts)}",
        };
}
