using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Files.Rigs;
using Dyno.Files.Units;

namespace Dyno.Cli.Settings;

/// <summary>Reads a settings file: JSON with comments, in any encoding that Notepad saves.</summary>
internal sealed class ConfigFile(string path, IReadOnlyDictionary<string, Setting> known)
{
    private const int MaxBytes = RigFile.MaxBytes;

    private readonly Layer layer = [];

    public Layer Read()
    {
        try
        {
            using var json = JsonDocument.Parse(
                RigFile.Decode(Bytes()),
                new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
            );
            if (json.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new InputException(
                    "bad-settings-file",
                    $$"""{{path}} must hold one JSON object, such as { "port": "COM3" }."""
                );
            }

            AddAll("", json.RootElement);
            return layer;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            var place = failure is JsonException { LineNumber: { } line } ? Invariant($" at line {line + 1}") : "";
            throw new InputException(
                "bad-settings-file",
                $@"{path} is not valid JSON{place}. Check quotes, commas and braces; write 0.5, not 0,5, and \ as \\.",
                failure
            );
        }
    }

    private byte[] Bytes()
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var bytes = new byte[MaxBytes + 1];
            var count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return count <= MaxBytes
                ? bytes[..count]
                : throw new InputException(
                    "file-too-large",
                    $"{path} is larger than 1 MiB, the limit for a settings file. Check its name."
                );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "It is a folder."
                : File.Exists(path) ? failure.Message
                : "There is no such file.";
            throw new InputException(
                "cannot-read",
                $"Cannot read the settings in {path}. {cause} Check {Say.Setting("config")} or {Layer.ConfigVariable}.",
                failure
            );
        }
    }

    private void AddAll(string prefix, JsonElement parent)
    {
        foreach (var property in parent.EnumerateObject())
        {
            var key = prefix + property.Name;
            var value = property.Value;
            var setting = known.GetValueOrDefault(Words.Dashed(key));
            if (
                value.ValueKind == JsonValueKind.Object
                && setting?.Form is not (SettingForm.Pairs or SettingForm.Structured)
            )
            {
                AddAll(key + "-", value);
            }
            else if (setting is null)
            {
                throw UnknownKey(key);
            }
            else if (!layer.TryAdd(setting.Name, new Given(TextOf(setting, value), path)))
            {
                throw new InputException("setting-twice", $"{path} gives {setting.Name} twice. Leave one out.");
            }
        }
    }

    private InputException UnknownKey(string key) =>
        new(
            "unknown-setting",
            $"{Quantities.Quote($"A key in {path}", key)}, which is not a "
                + $"setting.{Nearest.Hint(Words.Dashed(key), known.Keys)}"
        );

    private string TextOf(Setting setting, JsonElement value) =>
        (setting.Form, value.ValueKind) switch
        {
            (_, JsonValueKind.Null) => "",
            (SettingForm.Structured, _) => value.GetRawText(),
            (SettingForm.List, JsonValueKind.Array) => string.Join(
                ';',
                value.EnumerateArray().Select(item => Scalar(setting, item))
            ),
            (SettingForm.Pairs, JsonValueKind.Object) => string.Join(
                ',',
                value.EnumerateObject().Select(pair => $"{pair.Name}={Scalar(setting, pair.Value)}")
            ),
            // "C:\temp\new" is valid JSON, with a tab and a line break in it.
            (SettingForm.Path, JsonValueKind.String) when value.GetString()!.Any(char.IsControl) =>
                throw new InputException(
                    "control-character",
                    $@"{setting.Name} in {path} contains a control character such as \t or \n. Write \ as \\."
                ),
            (SettingForm.Path, JsonValueKind.String) when value.GetString() is { Length: > 0 } relative => Path.Combine(
                Path.GetDirectoryName(Path.GetFullPath(path))!,
                relative
            ),
            _ => Scalar(setting, value),
        };

    private string Scalar(Setting setting, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString()!,
            JsonValueKind.Array or JsonValueKind.Object => throw new InputException(
                "bad-value",
                $"{setting.Name} in {path} must be one value, not a list."
            ),
            _ => value.GetRawText(),
        };
}
