using System.Text.Json;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Application.Cuts;
using Dyno.Application.Recordings;
using Dyno.Dashboard.Hosting;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Corrections;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NewCut(JsonElement Span);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SplitPoint(double? AtS);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CutNumbers(long[]? Ids);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CutEdits(Dictionary<string, JsonElement>?[]? Edits);

internal sealed record NextStep(string Description, long Recording);

internal sealed record UndoView(NextStep? Next);

/// <summary>Each request that changes something is one undo step.</summary>
internal static class CorrectionRoutes
{
    public static void MapCorrections(this RouteGroupBuilder routes)
    {
        routes.MapPatch("/cuts", EditMany).WithSummary("Changes several cuts, all or none.");
        routes
            .MapPost("/cuts/merge", (CutNumbers cuts, Store store) => store.MergeCuts(cuts.Ids ?? []))
            .WithSummary("Joins neighbouring cuts into the earliest.");
        routes.MapPost("/cuts/delete", Delete).WithSummary("Deletes cuts. Their samples stay.");
        routes.MapGet("/undo", Next).WithSummary("The correction that would be undone next.");
        routes
            .MapPost("/undo", TakeBack)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Undoes the last correction.");

        var one = routes.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        one.MapPatch("/cuts/{id:long}", Edit)
            .WithSummary("Changes a cut's details, edges, steady window, zero or flags.");
        one.MapPost("/cuts/{id:long}/split", Split).WithSummary("Splits a cut into two.");
        one.MapPost("/recordings/{id:long}/cuts", Add).WithSummary("Makes a cut, or accepts a doubtful load.");
        one.MapPatch("/recordings/{id:long}", EditRecording)
            .WithSummary("Corrects a recording's time axis, roles, gains or detection, or shows what that would do.");
    }

    private static Cut Edit(long id, Dictionary<string, JsonElement> changes, Store store) =>
        store.EditCut(Problems.Found(() => store.GetCut(id)).Id, CutEditJson.Read(changes));

    private static IReadOnlyList<Cut> EditMany(CutEdits body, Store store) =>
        store.EditCuts([.. (body.Edits ?? []).Select(Numbered)]);

    private static (long Id, CutEdit Edit) Numbered(Dictionary<string, JsonElement>? changes) =>
        changes is not null
        && changes.Remove("id", out var given)
        && given.ValueKind == JsonValueKind.Number
        && given.TryGetInt64(out var id)
            ? (id, CutEditJson.Read(changes))
            : throw new InputException("missing-input", $"Each of the edits needs the number of its cut as id.");

    private static Created<Cut> Add(long id, NewCut body, Store store)
    {
        Problems.Found(() => store.GetRecording(id));
        var span = CutEditJson.TrySpan(body.Span)
            ?? throw new InputException(
                "bad-value",
                $$"""span must be like { "from_s": 2, "to_s": 4.5 } with from_s before to_s."""
            );
        var cut = store.AddCut(id, span);
        return TypedResults.Created(Invariant($"/api/cuts/{cut.Id}"), cut);
    }

    private static IReadOnlyList<Cut> Split(long id, SplitPoint body, Store store) =>
        store.SplitCut(
            Problems.Found(() => store.GetCut(id)).Id,
            body.AtS ?? throw new InputException("missing-input", $"Give the time to split at as at_s.")
        );

    private static NoContent Delete(CutNumbers cuts, Store store)
    {
        store.DeleteCuts(cuts.Ids ?? []);
        return TypedResults.NoContent();
    }

    private static RecordingChanges EditRecording(
        long id,
        Dictionary<string, JsonElement> changes,
        Store store,
        CancellationToken stop
    )
    {
        Problems.Found(() => store.GetRecording(id));
        var edit = RecordingEditJson.Read(changes, store.SetupOf(id));
        return store.EditRecording(id, edit, _ => stop.ThrowIfCancellationRequested());
    }

    private static UndoView Next(Store store) =>
        new(store.NextUndo() is { } step ? new NextStep(step.Description, step.Recording) : null);

    private static Undone TakeBack(Store store) =>
        store.UndoLast()
        ?? throw Problems.Refusal(StatusCodes.Status409Conflict, "nothing-to-undo", $"There is no correction to undo.");
}
