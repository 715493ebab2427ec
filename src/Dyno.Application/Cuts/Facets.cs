using System.ComponentModel;
using Dyno.Storage;

namespace Dyno.Application.Cuts;

internal sealed record Facet(string Value, int Count);

[Description("What the cuts can be filtered by, and how many each choice would give.")]
internal sealed record Facets(
    int Total,
    int Flagged,
    int Excluded,
    Facet[] Series,
    Facet[] Materials,
    Facet[] Tools,
    Facet[] Flags
)
{
    public static Facets Of(Store store)
    {
        var cuts = store.Cuts.Labels();
        return new(
            cuts.Count,
            cuts.Count(cut => cut.Flags.Length > 0),
            cuts.Count(cut => cut.Excluded),
            Count(cuts.Select(cut => cut.Series)),
            Count(cuts.Select(cut => cut.Material)),
            Count(cuts.Select(cut => cut.Tool)),
            Count(cuts.SelectMany(cut => cut.Flags))
        );
    }

    private static Facet[] Count(IEnumerable<string?> values) =>
        [
            .. values
                .OfType<string>()
                .CountBy(value => value)
                .Select(pair => new Facet(pair.Key, pair.Value))
                .OrderBy(facet => facet.Value, StringComparer.OrdinalIgnoreCase),
        ];
}
