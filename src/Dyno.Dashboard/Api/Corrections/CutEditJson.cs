using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Files.Units;

namespace Dyno.Dashboard.Api.Corrections;

/// <summary>Reads the changes to a cut from a request's body.</summary>
internal static class CutEditJson
{
    private static readonly string[] OwnKeys = ["window", "span", "zero_span", "dismiss", "restore", "hole"];

    public static CutEdit Read(IReadOnlyDictionary<string, JsonElement> changes)
    {
        WindowChoice? Choice(string key) =>
            changes.TryGetValue(key, out var given) ? new WindowChoice(SpanOrAutomatic(key, given)) : null;
        List<string> Names(string key) => changes.TryGetValue(key, out var given) ? Flags(key, given) : [];

        return new CutEdit
        {
            Details = Changes.AsText(changes.Where(change => !OwnKeys.Contains(change.Key))),
            Window = Choice("window"),
            Span = Choice("span"),
            ZeroSpan = Choice("zero_span"),
            Hole = changes.TryGetValue("hole", out var hole)
                ? Words.Choose<HoleChoice>(Changes.Text("hole", hole) ?? "auto", "hole")
                : null,
            Dismiss = Names("dismiss"),
            Restore = Names("restore"),
        };
    }

    public static TimeWindow? SpanOrAutomatic(string key, JsonElement given) =>
        IsAutomatic(key, given)
            ? null
            : TrySpan(given)
                ?? throw new InputException(
                    "bad-value",
                    $$"""{{key}} must be "auto", or like { "from_s": 2, "to_s": 4.5 } with from_s before to_s."""
                );

    public static bool IsAutomatic(string key, JsonElement given) =>
        given.ValueKind is JsonValueKind.Null or JsonValueKind.String
        && Changes.Text(key, given) is null or "auto" or "none";

    public static TimeWindow? TrySpan(JsonElement given)
    {
        double? Seconds(string key) =>
            given.TryGetProperty(key, out var value) && Changes.Text(key, value) is { } text
                ? Quantities.Parse(text, Dimension.Time, key)
                : null;

        if (given.ValueKind != JsonValueKind.Object || given.GetPropertyCount() != 2)
            return null;
        return (Seconds("from_s"), Seconds("to_s")) is ({ } from, { } to) && from < to
            ? new TimeWindow(from, to)
            : null;
    }

    private static List<string> Flags(string key, JsonElement given) =>
        given.ValueKind == JsonValueKind.Array
            ? [.. given.EnumerateArray().Select(flag => Changes.Text(key, flag) ?? "")]
            : throw new InputException("bad-value", $"""{key} must be a list of flags, like ["unsteady"].""");
}
