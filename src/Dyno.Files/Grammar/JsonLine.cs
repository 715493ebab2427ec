using System.Text.Json;

namespace Dyno.Files.Grammar;

/// <summary>Spells a JSON object as labelled values.</summary>
internal static class JsonLine
{
    /// <summary>Null unless it is JSON. A value has its own key for a name, or its path where two keys clash.</summary>
    public static string? Flatten(string text)
    {
        // Python prints its dictionaries and missing values in a way of its own.
        text = text.Contains('"') ? text : text.Replace('\'', '"').Replace("None", "null");
        if (!text.Contains("\":", StringComparison.Ordinal) && !text.Contains("\" :", StringComparison.Ordinal))
            return null;
        try
        {
            using var document = JsonDocument.Parse(text.Replace("NaN", "null"));
            var leaves = Leaves(document.RootElement, "", "").ToList();
            var clashing = leaves.CountBy(leaf => leaf.Key).Where(key => key.Value > 1).ToDictionary();
            return string.Join(
                ',',
                leaves.Select(leaf => $"{(clashing.ContainsKey(leaf.Key) ? leaf.Path : leaf.Key)}={leaf.Value}")
            );
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static IEnumerable<(string Key, string Path, string Value)> Leaves(
        JsonElement element,
        string key,
        string path
    ) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => element
                .EnumerateObject()
                .SelectMany(part => Leaves(part.Value, part.Name, $"{path}.{part.Name}".TrimStart('.'))),
            JsonValueKind.Array => element
                .EnumerateArray()
                .SelectMany((item, i) => Leaves(item, Invariant($"{key}{i + 1}"), Invariant($"{path}{i + 1}"))),
            JsonValueKind.Number => [(key, path, element.GetRawText())],
            JsonValueKind.Null => [(key, path, "nan")],
            JsonValueKind.String when element.GetString()! is var text && IsValue(key, text) =>
            [
                (key, path, text.Length > 0 ? text : "nan"),
            ],
            _ => [],
        };

    private static bool IsValue(string key, string text) =>
        key.StartsWith("unit", StringComparison.OrdinalIgnoreCase)
        || NumberText.IsNumber(text)
        || NumberText.IsMissing(text)
        || NumberUnits.Split(text) is not null
        || (text.Count(letter => letter == ':') > 1 && text.Count(char.IsLetter) < 3);
}
