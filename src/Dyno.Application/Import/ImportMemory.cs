using System.ComponentModel;
using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading;
using Dyno.Files.Writing;
using Dyno.Storage;

namespace Dyno.Application.Import;

[Description("A file's shape, and the options with which the last file of that shape was imported, if there was one.")]
internal sealed record Recalled(string? Shape, string? File, JsonElement? Options);

/// <summary>
/// The choices that were last made for each shape of file: its format, and its columns with their units. They are
/// kept in a file beside the store.
/// </summary>
internal sealed class ImportMemory(Store store)
{
    private const int MostShapes = 100;

    private readonly Lock gate = new();
    private readonly string path = Path.Combine(store.Folder, "imports.json");

    /// <summary>A file may have its shape only when it is read as the earlier one was, so each way is tried.</summary>
    public Recalled Recall(string file)
    {
        var shapes = new Dictionary<ReadOptions, string?>();
        string? Shape(ReadOptions reading) =>
            shapes.TryGetValue(reading, out var known) ? known : shapes[reading] = ShapeOf(file, reading);
        return Load().Find(entry => entry.Shape == Shape(entry.Reading)) is { } last
            ? new(last.Shape, last.File, last.Options)
            : new(Shape(new()), null, null);
    }

    /// <summary>Gives a warning if the choices cannot be kept, since the import itself has succeeded.</summary>
    /// <param name="file">Its path.</param>
    /// <param name="name">What the user calls it.</param>
    /// <param name="reading">How it was read.</param>
    /// <param name="options">All choices, as they are to be given back.</param>
    public Problem? Keep(string file, string name, ReadOptions reading, JsonElement options)
    {
        if (ShapeOf(file, reading) is not { } shape)
            return null;
        try
        {
            lock (gate)
            {
                var others = Load().Where(entry => entry.Shape != shape).Take(MostShapes - 1);
                List<Entry> entries = [new(shape, name, reading, options), .. others];
                OutputFile.Write(path, force: true, stream =>
                    JsonSerializer.Serialize(stream, entries, DynoJson.Stored)
                );
            }

            return null;
        }
        catch (Exception failure) when (failure is InputException or IOException)
        {
            return new("choices-not-kept", $"The choices are not kept for the next file: {path} cannot be written.");
        }
    }

    private static string? ShapeOf(string file, ReadOptions reading)
    {
        try
        {
            using var opened = RecordingFile.Open(file, reading);
            var columns = opened.Layout.Columns.Select(column => $"{column.Name} [{column.Unit}]");
            return $"{opened.Format}: {string.Join(", ", columns)}";
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The newest first. A damaged file only means that the choices are asked for again.</summary>
    private List<Entry> Load()
    {
        try
        {
            lock (gate)
            {
                var entries = JsonSerializer.Deserialize<List<Entry>>(File.ReadAllBytes(path), DynoJson.Options) ?? [];
                return entries.FindAll(entry =>
                    entry is { Shape: not null, Reading: not null, Options.ValueKind: JsonValueKind.Object }
                );
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            return [];
        }
    }

    private sealed record Entry(string Shape, string File, ReadOptions Reading, JsonElement Options);
}
