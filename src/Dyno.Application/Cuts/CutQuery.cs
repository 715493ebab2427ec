using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Cuts;

namespace Dyno.Application.Cuts;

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
    public static CutQuery All { get; } = new();

    /// <summary>The page, and how many cuts match in all.</summary>
    public (IReadOnlyList<Cut> Cuts, int Total) Find(Store store)
    {
        if (Offset < 0 || Limit < 0)
            throw new InputException("negative-page", $"offset and limit must not be negative.");
        var text = Given(Words.Text(Q ?? "", "q", DetailsEdit.MaxLabelLength));
        var search = new CutSearch
        {
            Descending = Words.Choose(Given(Order) ?? "asc", "order", ["asc", "desc"]) == 1,
            SortKey = SortKey(),
            Text = text,
            IdInText = Number(text),
            Series = Given(Series),
            Material = Given(Material),
            Tool = Given(Tool),
            Flag = Given(Flag),
            Flagged = Flagged,
            Excluded = Excluded,
            Recording = Recording,
            Ids = Ids is null ? null : ChosenIds(Ids),
            Offset = Offset ?? 0,
            Limit = Limit ?? int.MaxValue,
        };
        return store.Cuts.Search(search);
    }

    private static string? Given(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private static long? Number(string? text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static long[] ChosenIds(string list) =>
        Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), id =>
            Number(id)
            ?? throw new InputException(
                "bad-cut-list",
                $"{Quantities.Quote("ids", list)}, but must be cuts' numbers, such as 3,5,8."
            )
        );

    private string SortKey()
    {
        var key = Given(Sort) ?? "id";
        return CutSearch.SortKeys.Contains(key) || key.StartsWith(CutSearch.ChannelKey, StringComparison.Ordinal)
            ? key
            : throw new InputException(
                "unknown-sort-key",
                $"{Quantities.Quote("sort", key)}, but must be one of: {string.Join(", ", CutSearch.SortKeys)}."
            );
    }
}
