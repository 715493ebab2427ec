using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Verdicts;

/// <summary>Tells which of the cuts that were found again are cuts known before.</summary>
internal static class CutMatch
{
    /// <summary>
    /// For each of the found ranges, the known cut that it is, or null. Of a cut that was split the first part stays
    /// the same cut, and cuts that were joined become the first of them. Both lists are in order.
    /// </summary>
    public static T?[] Pair<T>(IReadOnlyList<SampleRange> found, IEnumerable<T> known, Func<T, SampleRange> rangeOf)
        where T : class
    {
        var left = known.ToList();
        var pairs = new T?[found.Count];

        // A cut that only brushes another must not take it from the cut that covers it.
        foreach (var leastShare in (double[])[0.5, 0])
        {
            for (var i = 0; i < found.Count; i++)
            {
                var range = found[i];
                var at = pairs[i] is null ? left.FindIndex(cut => Share(range, rangeOf(cut)) > leastShare) : -1;
                if (at < 0)
                    continue;
                pairs[i] = left[at];
                left.RemoveAt(at);
            }
        }

        return pairs;
    }

    /// <summary>The found cuts without those that a person has deleted or moved away.</summary>
    /// <param name="found">By the detector.</param>
    /// <param name="overruled">Where the person's word holds.</param>
    /// <param name="standing">The stored cuts. One that has grown over an overruled span is not lost with it.</param>
    public static IEnumerable<CutSpan> Allowed(
        IEnumerable<CutSpan> found,
        IReadOnlyList<SampleRange> overruled,
        IReadOnlyList<Cut> standing
    ) =>
        found.Where(span =>
            !overruled.Any(range => Share(span.Range, range) > 0.5)
            || standing.Any(cut => Share(span.Range, cut.Span.Range) > 0.5)
        );

    /// <summary>How much of the shorter range lies in the other.</summary>
    private static double Share(SampleRange one, SampleRange other) =>
        (double)one.Overlap(other).Count / Math.Max(1, Math.Min(one.Count, other.Count));
}
