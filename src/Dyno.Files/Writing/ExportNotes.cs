using System.Text.Json;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Writing;

/// <summary>What goes alongside an exported table, and is read back with it.</summary>
/// <param name="About">The source and the conditions, under their JSON keys.</param>
/// <param name="Units">By heading; empty where a column has none.</param>
internal sealed record ExportNotes(
    IReadOnlyDictionary<string, string?> About,
    IReadOnlyDictionary<string, string?> Units
)
{
    public const string ParquetKey = "dyno";

    /// <summary>Follows the whole name of a text file.</summary>
    public const string Suffix = ".about.json";

    private const int MaxBytes = 1 << 20;

    private static readonly JsonSerializerOptions Indented = new(DynoJson.Options) { WriteIndented = true };

    internal bool Simulated => About.GetValueOrDefault("simulated") == "true";

    public static ExportNotes Of(ExportTable table) =>
        new(
            table.About.DistinctBy(pair => pair.Name).ToDictionary(pair => pair.Name, string? (pair) => pair.Value),
            table
                .Columns.DistinctBy(column => column.Name)
                .ToDictionary(column => column.Name, string? (column) => column.Unit)
        );

    /// <summary>Null if there is no such file, or it describes other columns.</summary>
    public static ExportNotes? Beside(string path, IReadOnlyList<Channel> columns) =>
        new FileInfo(path + Suffix) is { Exists: true, Length: < MaxBytes } file
        && FromJson(File.ReadAllText(file.FullName)) is { } notes
        && columns.Any(column => notes.Units.ContainsKey(column.Name))
            ? notes
            : null;

    /// <summary>Null for JSON that Dyno did not write.</summary>
    public static ExportNotes? FromJson(string? json)
    {
        try
        {
            return
                json is not null
                && JsonSerializer.Deserialize<ExportNotes>(json, DynoJson.Options)
                    is { About: not null, Units: not null } notes
                ? notes
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Indented) + "\n";

    /// <summary>Fills in what the table itself does not say.</summary>
    public SourceLayout AddTo(SourceLayout layout) =>
        layout with
        {
            Columns =
            [
                .. layout.Columns.Select(column =>
                    column.Unit is null && Units.GetValueOrDefault(column.Name) is { Length: > 0 } unit
                        ? column with
                        {
                            Unit = unit,
                        }
                        : column
                ),
            ],
            RateHz = layout.RateHz
                ?? (Cell.Number(About.GetValueOrDefault("rate_hz") ?? "", '.') is > 0 and var rate ? rate : null),
            Started = layout.Started ?? Stamp.MomentOf(null, About.GetValueOrDefault("started")),
        };
}
