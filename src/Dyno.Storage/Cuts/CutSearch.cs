using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Storage.Sqlite;

namespace Dyno.Storage.Cuts;

/// <summary>A filter, an order and a page of the stored cuts. What is null does not filter.</summary>
internal sealed record CutSearch
{
    /// <summary>With a channel's name after it, the key that sorts by that channel's mean.</summary>
    public const string ChannelKey = "channel:";

    private const string ChannelMean = $"""
        SELECT value ->> 'mean' FROM json_each(cut -> 'channels') WHERE '{ChannelKey}' || (value ->> 'name') = $11
        """;

    private const string Matching = $"""
        ($1 IS NULL OR id = $2 OR concat_ws(char(10), cut ->> 'series', cut ->> 'material', cut ->> 'tool',
          cut ->> 'notes', cut ->> 'rig', {CutTable.Source},
          (SELECT group_concat(value, char(10)) FROM json_each(cut -> 'flags'))) GLOB $1)
        AND ($3 IS NULL OR cut ->> 'series' = $3) AND ($4 IS NULL OR cut ->> 'material' = $4)
        AND ($5 IS NULL OR cut ->> 'tool' = $5)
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
        ("source", CutTable.Source),
        ("started", "julianday(cut ->> 'started')"),
        ("duration_s", "(cut ->> 'end_s') - (cut ->> 'start_s')"),
        ("flags", "json_array_length(cut, '$.flags')"),
        ("process", "coalesce(cut ->> '$.conditions.process', 'turning')"),
        ("direction", "cut ->> '$.conditions.direction'"),
        .. PlainValues.Select(key => (key, $"cut ->> '{key}'")),
        .. ResultField
            .All.Select(field => field.Key)
            .Append(ResultField.ShearAngleSourceKey)
            .Select(key => (key, $"cut ->> '$.results.{key}'")),
        .. ConditionField.All.Select(field => (field.Key, $"cut ->> '$.conditions.{field.Key}'")),
    ];

    public static IReadOnlyList<string> SortKeys { get; } = [.. SortValues.Select(known => known.Key).Distinct()];

    /// <summary>Looked for in the labels, notes, source and flags.</summary>
    public string? Text { get; init; }

    /// <summary>The cut with this number matches <see cref="Text"/> too.</summary>
    public long? IdInText { get; init; }

    public string? Series { get; init; }

    public string? Material { get; init; }

    public string? Tool { get; init; }

    public string? Flag { get; init; }

    public bool? Flagged { get; init; }

    public bool? Excluded { get; init; }

    public long? Recording { get; init; }

    public long[]? Ids { get; init; }

    /// <summary>One of <see cref="SortKeys"/>, or <see cref="ChannelKey"/> and a name.</summary>
    public string SortKey { get; init; } = "id";

    public bool Descending { get; init; }

    public int Offset { get; init; }

    public int Limit { get; init; } = int.MaxValue;

    public (IReadOnlyList<Cut> Cuts, int Total) Run(Sql sql)
    {
        object?[] values =
        [
            Text is null ? null : Containing(Text),
            IdInText,
            Series,
            Material,
            Tool,
            Flag,
            Flagged,
            Excluded,
            Recording,
            Ids is null ? null : StoredValue.Json(Ids),
            SortKey,
        ];

        // Sorting numbers alone is quick, and the one pass also gives the total.
        var ids = sql.Query(
            $"SELECT id FROM cuts WHERE {CutTable.Visible} AND {CutTable.SoundAnd(Matching)} ORDER BY {Ordering()}",
            row => row.GetInt64(0),
            values
        );
        var cuts = sql.Query(
            $"""
            SELECT cuts.id, recording, revision, cut, {CutTable.Source} AS source
            FROM json_each($1) AS page CROSS JOIN cuts ON cuts.id = page.value
            """,
            CutTable.FromRow,
            StoredValue.Json(ids.Skip(Offset).Take(Limit))
        );
        return (cuts, ids.Count);
    }

    /// <summary>
    /// A GLOB pattern for literal text. LIKE knows the case of ASCII letters only, and would miss Ä for ä.
    /// </summary>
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
        var direction = Descending ? "DESC" : "ASC";
        var value = SortValues.FirstOrDefault(known => known.Key == SortKey).Sql ?? ChannelMean;
        return $"({value}) COLLATE NOCASE {direction} NULLS LAST, id {direction}";
    }
}
