using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Application.Cuts;
using Dyno.Application.Recordings;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Cuts;

/// <summary>
/// Conditions by name, the keys of the absent results that they would give, and the same as a sentence.
/// </summary>
internal sealed record Missing(
    IReadOnlyList<string> Inputs,
    IReadOnlyList<string> Results,
    string Message,
    string PageMessage
);

internal static class CutRoutes
{
    public static void MapCuts(this RouteGroupBuilder routes)
    {
        routes
            .MapGet("", List)
            .WithSummary("The cuts: all, or searched, filtered, sorted and paged. X-Total-Count has the total.");
        routes
            .MapGet("/facets", (Store store) => Facets.Of(store))
            .WithSummary("The series, materials, tools and flags in use, with their counts.");
        var cut = routes.MapGroup("/{id:long}").ProducesProblem(StatusCodes.Status404NotFound);
        cut.MapGet("", (long id, Store store) => store.InFull(Find(id, store))).WithSummary("One cut.");
        cut.MapGet("/two-means", (long id, Store store) => TwoMeans.Of(store, Find(id, store)))
            .WithSummary("The results that differ by over 1 % from the mean of their values for each sample.");
        cut.MapGet("/predicted", (long id, Store store) => PredictedRevolution.Of(store, Find(id, store)))
            .WithSummary("The forces over one revolution that the fit of a milling cut's series predicts.");
        cut.MapGet("/history", (long id, Store store) => store.HistoryOf(Find(id, store)))
            .WithSummary("What the edits replaced, oldest first.");
        cut.MapGet("/hole", (long id, Store store) => HoleView.Of(store, Find(id, store)))
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .WithSummary("The hole that a drilling cut belongs to: its cuts, and thrust and torque over its depth.");
        cut.MapGet("/missing", WhatIsMissing).WithSummary("The inputs that would give the absent results.");
        cut.MapGet("/spectrum", SteadySpectrum)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .WithSummary(
                "The spectrum of the steady window, with the spindle's harmonics and the sensor's usable band."
            );
    }

    private static IReadOnlyList<Cut> List(
        [AsParameters] CutQuery query,
        bool? channels,
        Store store,
        HttpResponse response
    )
    {
        var (cuts, total) = query.Find(store);
        response.Headers["X-Total-Count"] = Invariant($"{total}");
        return channels == true ? store.InFull(cuts) : store.InHoles(cuts);
    }

    private static Cut Find(long id, Store store) => Problems.Found(() => store.GetCut(id));

    private static IEnumerable<Missing> WhatIsMissing(long id, Store store)
    {
        var cut = Find(id, store);
        return MissingInput
            .For(new CutGeometry(cut.Conditions), cut.Results, ResultField.OfTurning)
            .Select(missing => new Missing(
                [
                    .. missing
                        .Settings.SelectMany(needed => new[] { needed.Name, needed.Alternative })
                        .Join(
                            ProcessInfo.Of(cut.Process).Conditions,
                            name => name,
                            known => known,
                            (_, known) => known
                        ),
                ],
                [.. missing.Results.Select(result => result.Key)],
                missing.ForRecording().Message,
                missing.Hint.ForPage()
            ));
    }

    private static SpectrumView SteadySpectrum(long id, Store store)
    {
        var cut = Find(id, store);
        var spectrum = store.SteadySpectrum(cut)
            ?? throw Problems.Refusal(
                StatusCodes.Status422UnprocessableEntity,
                "no-spectrum",
                $"The steady window has too few samples between gaps for a spectrum. Widen it."
            );

        // The result is the speed that the signal shows, where the given one is a little off.
        var conditions =
            cut.Process == CuttingProcess.Milling && cut.Results.Rpm is { } rpm
                ? cut.Conditions with
                {
                    Rpm = rpm,
                    SpeedMMin = null,
                }
                : cut.Conditions;
        return SpectrumView.Of(spectrum, conditions, store.SetupOf(cut.Recording!.Value));
    }
}
