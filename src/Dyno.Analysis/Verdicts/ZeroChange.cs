using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Verdicts;

/// <summary>The zero points before and after a verdict. Both lists begin at the same place.</summary>
internal sealed record ZeroChange(IReadOnlyList<ZeroPoint> Old, IReadOnlyList<ZeroPoint> New)
{
    /// <summary>The samples whose zero may differ: all after the last point that the two share.</summary>
    public SampleRange Range
    {
        get
        {
            var shared = Old.Zip(New).TakeWhile(pair => pair.First == pair.Second).Count();
            if (shared == Old.Count && shared == New.Count)
                return default;
            return SampleRange.All with { First = shared == 0 ? 0 : Old[shared - 1].Sample };
        }
    }

    public static ZeroChange Of(IReadOnlyList<ZeroPoint> known, Verdict verdict) =>
        new(known, [.. known.Where(point => point.Sample < verdict.From), .. verdict.Zeros]);

    public bool Affects(SampleRange range) => !Around(Old, range).SequenceEqual(Around(New, range));

    /// <summary>The points within a range, and the nearest on each side of it.</summary>
    private static IEnumerable<ZeroPoint> Around(IReadOnlyList<ZeroPoint> points, SampleRange range) =>
        points.Where(
            (_, i) =>
                (i == points.Count - 1 || points[i + 1].Sample >= range.First)
                && (i == 0 || points[i - 1].Sample <= range.End)
        );
}
