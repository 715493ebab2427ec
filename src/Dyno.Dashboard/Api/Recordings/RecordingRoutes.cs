using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Recordings;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Recordings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Recordings;

internal sealed record CutTimes(long Id, double StartS, double EndS, double SteadyStartS, double SteadyEndS);

internal sealed record RecordingView(
    RecordingInfo Recording,
    RigSettings Settings,
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<CutTimes> Cuts
);

internal sealed record PlotRequest(string? From, string? To, int? Pixels, string? Keys, bool? Raw);

internal sealed record PlotView(
    double FromS,
    double ToS,
    bool SingleSamples,
    string? Approximate,
    double[] TimeS,
    bool[] Gap,
    IReadOnlyDictionary<string, EnvelopeColumn> Columns
);

internal static class RecordingRoutes
{
    private const int MostGaps = 10_000;
    public const int UsualPixels = 1000;

    public static void MapRecordings(this RouteGroupBuilder routes)
    {
        routes.MapGet("", (Store store) => store.ListRecordings()).WithSummary("The recordings.");
        var recording = routes.MapGroup("/{id:long}").ProducesProblem(StatusCodes.Status404NotFound);
        recording.MapGet("", Describe).WithSummary("One recording, with its settings, gaps and cuts.");
        recording
            .MapGet("/plot", Plot)
            .WithSummary("Minimum, mean and maximum for each pixel, of the results or the raw forces.");
    }

    private static RecordingView Describe(long id, Store store)
    {
        var info = Problems.Found(() => store.GetRecording(id));
        return new(
            info,
            store.SetupOf(id).Settings,
            [.. store.GapsOf(id).Take(MostGaps)],
            [
                .. store
                    .CutsInTimeOrder(id)
                    .Select(cut => new CutTimes(cut.Id, cut.StartS, cut.EndS, cut.SteadyStartS, cut.SteadyEndS)),
            ]
        );
    }

    private static PlotView Plot(long id, [AsParameters] PlotRequest request, Store store)
    {
        var info = Problems.Found(() => store.GetRecording(id));
        var process = store.SetupOf(id).Settings.Process;
        var keys = request.Keys is null ? null : Keys(request.Keys, process);
        var (window, envelope, approximate) = RecordingPlot.Of(
            store,
            info,
            Seconds(request.From, "from"),
            Seconds(request.To, "to"),
            request.Pixels ?? UsualPixels,
            request.Raw == true
        );
        return new(
            window.FromS,
            window.ToS,
            envelope.SingleSamples,
            approximate,
            envelope.Times(),
            envelope.Gap,
            envelope.ByKey(process, keys)
        );
    }

    /// <summary>The framework's own parser would read 4,5 as 45.</summary>
    public static double? Seconds(string? text, string name) =>
        text is null ? null : Quantities.Parse(text, Dimension.Time, name);

    private static string[] Keys(string list, CuttingProcess process)
    {
        var keys = list.Split(',', StringSplitOptions.TrimEntries);
        var known = process.PerSample().Select(sample => sample.Field.Key);
        return keys.Except(known).FirstOrDefault() is not { } unknown
            ? keys
            : throw new InputException(
                "unknown-key",
                $"{Quantities.Quote("A key", unknown)}, but a plot has only {string.Join(", ", known)}."
            );
    }
}
