using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Sqlite;

namespace Dyno.Dashboard.Api.Cuts;

/// <summary>Which cuts, in what order. The names are those of the query parameters.</summary>
internal sealed record CutQuery(
    string? Q = null,
    string? Series = null,
    string? Material = null,
    string? Tool = null,
    string? Flag = null,
    bool? Flagged = null,
    bool? Excluded = null,
    long? Recording = null,
    string? Ids = null,
    string? Sort = null,
    string? Order = null,
    int? Offset = null,
    int? Limit = null
)
{
    private const string Matching = $"""
        {CutTable.Visible}
        AND ($1 IS NULL OR id = $2 OR concat_ws(char(10), cut ->> 'series', cut ->> 'material', cut ->> 'tool', cut ->> 'notes',
          cut ->> 'rig', (SELECT group_concat(value, char(10)) FROM json_each(cut -> 'flags'))) GLOB $1)
        AND ($3 IS NULL OR cut ->> 'series' = $3) AND ($4 IS NULL OR cut ->> 'material' = $4) AND ($5 IS NULL OR cut ->> 'tool' = $5)
        AND ($6 IS NULL OR $6 IN (SELECT value FROM json_each(cut -> 'flags')))
        AND ($7 IS NULL OR (json_array_length(cut, '$.flags') > 0) = $7) AND ($8 IS NULL OR cut ->> 'excluded' = $8)
        AND ($9 IS NULL OR recording = $9) AND ($10 IS NULL OR id IN (SELECT value FROM json_each($10)))
        """;

    private static readonly string[] PlainValues =
    [
        "rig",
        "simulated",
        "start_s",
        "end_s",
        "steady_start_s",
        "steady_end_s",
        "steady_samples",
        "revolutions",
        "energy_j",
        "dominant_hz",
        "fluctuation_ratio",
        "series",
        "material",
        "tool",
        "flank_wear_mm",
        "chip_type",
        "notes",
        "excluded",
    ];

    /// <summary>Only these expressions reach the statement. A result goes before a condition of the same key.</summary>
    private static readonly (string Key, string Sql)[] SortValues =
    [
        ("id", "id"),
        ("recording", "recording"),
        ("revision", "revision"),
        ("started", "julianday(cut ->> 'started')"),
        ("duration_s", "(cut ->> 'end_s') - (cut ->> 'start_s')"),
        ("flags", "json_array_length(cut, '$.flags')"),
        .. PlainValues.Select(key => (key, $"cut ->> '{key}'")),
        .. ResultField
            .All.Select(field => field.Key)
            .Append(ResultField.ShearAngleSourceKey)
            .Select(key => (key, $"cut ->> '$.results.{key}'")),
        .. ConditionField.All.Select(field => (field.Key, $"cut ->> '$.conditions.{field.Key}'")),
    ];

    public static CutQuery All { get; } = new();

    /// <summary>The page, and how many cuts match in all.</summary>
    public (IReadOnlyList<Cut> Cuts, int Total) Find(Store store)
    {
        if (Offset < 0 || Limit < 0)
            throw new InputException("offset and limit must not be negative.");
        var text = Given(Words.Text(Q ?? "", "q", DetailsEdit.MaxLabelLength));
        var ordering = Ordering();
        object?[] values =
        [
            text is null ? null : Containing(text),
            Number(text),
            Given(Series),
            Given(Material),
            Given(Tool),
            Given(Flag),
            Flagged,
            Excluded,
            Recording,
            Ids is null ? null : StoredValue.Json(ChosenIds(Ids)),
        ];
        return store.Database.Read(sql =>
        {
            // Sorting numbers alone is quick, and the one pass also gives the total.
            var ids = sql.Query(
                $"SELECT id FROM cuts WHERE {Matching} ORDER BY {ordering}",
                row => row.GetInt64(0),
                values
            );
            var cuts = sql.Query(
                "SELECT cuts.id, recording, revision, cut FROM json_each($1) AS page CROSS JOIN cuts ON cuts.id = page.value",
                CutTable.FromRow,
                StoredValue.Json(ids.Skip(Offset ?? 0).Take(Limit ?? int.MaxValue))
            );
            return (cuts, ids.Count);
        });
    }

    private static string? Given(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private static long? Number(string? text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static long[] ChosenIds(string list) =>
        Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), id =>
            Number(id)
            ?? throw new InputException($"{Quantities.Quote("ids", list)}, but must be cuts' numbers, such as 3,5,8.")
        );

    /// <summary>A GLOB pattern for literal text. LIKE knows the case of ASCII letters only, and would miss Ä for ä.</summary>
    private static string Containing(string text) =>
        "*"
        + string.Concat(
            text.Select(c =>
                char.IsLetter(c) ? $"[{char.ToLowerInvariant(c)}{char.ToUpperInvariant(c)}]"
                : c is '*' or '?' or '[' ? $"[{c}]"
                : $"{c}"
            )
        )
        + "*";

    private string Ordering()
    {
        var direction = Words.Choose(Given(Order) ?? "asc", "order", ["asc", "desc"]) == 0 ? "ASC" : "DESC";
        var key = Given(Sort) ?? "id";
        var value = Array.Find(SortValues, known => known.Key == key).Sql
            ?? throw new InputException(
                $"{Quantities.Quote("sort", key)}, but must be one of: "
                    + $"{string.Join(", ", SortValues.Select(known => known.Key).Distinct())}."
            );
        return $"({value}) COLLATE NOCASE {direction} NULLS LAST, id {direction}";
    }
}
