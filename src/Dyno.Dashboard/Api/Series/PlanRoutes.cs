using System.Text.Json.Serialization;
using Dyno.Acquisition.Live;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Dashboard.Api.Import;
using Dyno.Files.Reading;
using Dyno.Files.Series;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Series;

/// <summary>The options of <c>dyno plan</c>. Each list is text, such as <c>0.1,0.2</c>.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PlanLists(
    string? Speeds = null,
    string? Depths = null,
    string? Feeds = null,
    int? Repeats = null,
    bool Random = false,
    int? Seed = null,
    string? RadialWidths = null,
    string? ToothFeeds = null
);

/// <summary>
/// No rows without a plan. <paramref name="Row"/> is the next to cut, from 1, or null when none is left.
/// </summary>
internal sealed record PlanView(
    IEnumerable<IReadOnlyDictionary<string, string?>> Rows,
    int? Row,
    [property: JsonIgnore] IReadOnlyList<Problem> Problems
)
{
    public IReadOnlyList<string> Warnings => Problems.Messages();
}

internal static class PlanRoutes
{
    public static void MapPlan(this RouteGroupBuilder routes)
    {
        routes.MapGet("", (LiveRig live) => View(live)).WithSummary("The plan's rows, and which is next.");
        var change = routes.MapGroup("").ProducesProblem(StatusCodes.Status409Conflict);
        change.MapPost("", Make).WithSummary("Makes a plan from lists of speeds, depths and feeds, and follows it.");
        change
            .MapPost("/from/{id:guid}", Load)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Follows the table that was sent to /api/uploads, and drops the upload.");
        change
            .MapPost("/skip", (LiveRig live) => Change(live, plan => plan.Move(1)))
            .WithSummary("Skips one row without a cut.");
        change
            .MapPost("/repeat", (LiveRig live) => Change(live, plan => plan.Move(-1)))
            .WithSummary("Goes one row back.");
        change
            .MapDelete("", (LiveRig live) => Change(live, plan => plan.Follow(null)))
            .WithSummary("Continues without a plan.");
    }

    private static PlanView View(LiveRig live) =>
        new(live.Commands.Next.Plan?.Rows.Select(row => row.Values) ?? [], PlanStatus.Of(live.Commands.Next)?.Row, []);

    private static PlanView Change(LiveRig live, Action<LivePlan> change)
    {
        change(LiveRoutes.RequireRig(live).Plan);
        return View(live);
    }

    private static PlanView Make(PlanLists lists, LiveRig live) => Change(live, followed =>
        {
            (string Name, string? Values)[] typed =
            [
                ("speed", lists.Speeds),
                ("depth", lists.Depths),
                ("radial-width", lists.RadialWidths),
                ("feed", lists.Feeds),
                ("tooth-feed", lists.ToothFeeds),
            ];
            if (lists.Repeats is < 1 or > Plan.MostRows)
                throw new InputException("out-of-range", $"Repeats must be from 1 to {Plan.MostRows}.");
            var plan = Plans.Combine(
                [
                    .. typed
                        .Where(list => !string.IsNullOrWhiteSpace(list.Values))
                        .Select(list => (list.Name, list.Values!)),
                ],
                lists.Repeats ?? 1,
                !lists.Random ? null
                    : lists.Seed is { } seed ? new Random(seed)
                    : Random.Shared
            );
            foreach (var row in plan.Rows)
                CutGeometry.Checked(row.Apply(live.Commands.Next.Details).Conditions);
            followed.Follow(plan);
        });

    private static PlanView Load(Guid id, Uploads uploads, LiveRig live)
    {
        var upload = uploads.Get(id);
        var warnings = new List<Problem>();
        Plan Read(string path) =>
            Plans.Read(new LabelledTable(path, new ReadOptions()), live.Commands.Next.Details, warning =>
                warnings.Add(warning with { Wording = warning.Wording.WithFileName(path, upload.Name) })
            );

        var view = Change(live, followed => followed.Follow(uploads.Read(upload, Read)));
        uploads.Remove(upload);
        return view with { Problems = warnings };
    }
}
