using System.Text.Json;
using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Export;
using Dyno.Application.Reports.Series;
using Dyno.Application.Series;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Files.Writing;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Series;

/// <summary>
/// A series' name is free text, so it stands in the query. <c>limit</c> is the flank wear that ends a tool's life.
/// </summary>
internal static class SeriesRoutes
{
    public static void MapSeries(this RouteGroupBuilder api)
    {
        api.MapGet("/series", (Store store) => store.AllSeries())
            .WithSummary("The series, the one with the newest cut first.");
        api.MapGet("/live/expected", Expected)
            .WithSummary("What the next cut's series predicts for it, or why it does not.");
        var one = api.MapGroup("/series").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapGet("/fit", Fit)
            .WithSummary("One fit of a series, or why it gives none. kind is kienzle, edge, shear, taylor or milling.");
        one.MapGet("/wear", (string? name, string? limit, Store store) => store.Wear(Cuts(name, store), Limit(limit)))
            .WithSummary("The forces of each tool edge against its cutting time.");
        one.MapPost("/prediction", Predict)
            .WithSummary("The forces and power at the conditions in the body. Stores nothing.");
        one.MapGet("/report", Report)
            .Produces<string>(contentType: "text/html")
            .WithSummary("A series' report as one HTML file.");
        one.MapGet("/workbook", Workbook)
            .Produces<Stream>(contentType: ExportFormat.Xlsx.MediaType)
            .WithSummary("A series' cuts, coefficients and residuals as an Excel workbook.");
    }

    private static IReadOnlyList<Cut> Cuts(string? name, Store store) =>
        string.IsNullOrEmpty(name)
            ? throw new InputException("missing-input", $"Say which series, as name=NAME. /api/series lists them.")
            : Problems.Found(() => store.SeriesCuts(name));

    private static string Known(string? name, Store store) => Cuts(name, store)[0].Series!;

    public static double Limit(string? text, string name = "limit") =>
        text is null
            ? ToolWear.UsualLimitMm
            : ValueRange.Positive.Require(Quantities.Parse(text, Dimension.Length, name), name);

    private static FitOutcome Fit(string? name, string? kind, string? limit, Store store)
    {
        var chosen = Words.Choose<FitKind>(kind ?? "kienzle", "kind");
        return FitOutcome.Of(chosen, store.SeriesPoints(Known(name, store), chosen, Limit(limit)));
    }

    private static double? Helix(string? text) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : MillingPrediction.Helix.Require(Quantities.Parse(text, Dimension.Angle, "helix"), "helix");

    private static Expectation Predict(string? name, Dictionary<string, JsonElement> changes, Store store)
    {
        string? Take(string key) => changes.Remove(key, out var value) ? Changes.Text(key, value) : null;
        var helix = Helix(Take("helix"));
        var typed = TypedCoefficients.Read(Take);
        var conditions = new CutDetails().With(changes).Conditions;
        if (typed is null)
            return Expectation.At(conditions, Cuts(name, store), helix);
        return name is null
            ? new(MillingPrediction.For(typed, conditions, helix), null)
            : throw new InputException("contradiction", $"Give either coefficients or a series' name, not both.");
    }

    private static Expectation Expected(LiveRig live, Store store)
    {
        var now = live.Monitor.Status;
        return Expectation.ForNextCut(store, now.Details, now.Simulated);
    }

    private static IResult Report(string? name, string? units, string? limit, Store store, HttpContext http)
    {
        var series = FittedSeries.Of(store, Known(name, store), Limit(limit));
        return ReportRoute.Serve(
            http,
            FileName(series),
            SeriesReport.Write(series, Words.Choose<UnitSystem>(units ?? "metric", "units"))
        );
    }

    private static IResult Workbook(string? name, string? units, string? limit, Store store)
    {
        var series = FittedSeries.Of(store, Known(name, store), Limit(limit));
        using var book = new MemoryStream();
        SeriesWorkbook.Write(series, Words.Choose<UnitSystem>(units ?? "metric", "units"), book);
        return Results.File(book.ToArray(), ExportFormat.Xlsx.MediaType, FileName(series) + ".xlsx");
    }

    public static string FileName(FittedSeries series)
    {
        var plain = string.Concat(
            series.Name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' ')
        );
        return string.Join(
            '-',
            $"series {plain} {(series.Simulated ? "simulated" : "")}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
    }
}
