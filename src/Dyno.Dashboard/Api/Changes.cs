using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Files.Units;

namespace Dyno.Dashboard.Api;

/// <summary>Changes to a cut's details as JSON, read by the same rules as typed options.</summary>
internal static class Changes
{
    public static CutDetails With(this CutDetails details, IEnumerable<KeyValuePair<string, JsonElement>> changes) =>
        DetailsEdit.Apply(details, AsText(changes));

    public static Dictionary<string, string?> AsText(IEnumerable<KeyValuePair<string, JsonElement>> changes) =>
        changes.ToDictionary(change => change.Key, change => Text(change.Key, change.Value));

    public static string? Text(string key, JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Null or JsonValueKind.String => value.GetString(),
                JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
                _ => throw new InputException(
                    "bad-value",
                    $"{Quantities.Quote(key, value.GetRawText())}, but must be a number, text or null."
                ),
            };
        }
        catch (InvalidOperationException broken)
        {
            throw new InputException("bad-value", $"{key} is not valid Unicode text. Send the body as UTF-8.", broken);
        }
    }
}
