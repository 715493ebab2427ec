using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Detection;

/// <summary>
/// All that the detector believes about the samples from <paramref name="From"/> on. It replaces whatever earlier
/// verdicts said about them. Each list is in order.
/// </summary>
/// <param name="From">The <paramref name="FinalEnd"/> of the verdict before. No cut or doubt spans it.</param>
/// <param name="FinalEnd">What lies before this sample will not be revised.</param>
/// <param name="Zeros">The idle levels.</param>
/// <param name="Cuts">The cuts.</param>
/// <param name="Doubtful">The loads that may be cuts.</param>
internal sealed record Verdict(
    long From,
    long FinalEnd,
    IReadOnlyList<ZeroPoint> Zeros,
    IReadOnlyList<CutSpan> Cuts,
    IReadOnlyList<Doubt> Doubtful
)
{
    /// <summary>Only what begins at a sample or later.</summary>
    public Verdict Since(long sample) => Within(SampleRange.All with { First = sample });

    public Verdict Within(SampleRange range)
    {
        bool Holds(long sample) => sample >= range.First && sample < range.End;

        return this with
        {
            Zeros = [.. Zeros.Where(point => Holds(point.Sample))],
            Cuts = [.. Cuts.Where(cut => Holds(cut.Range.First))],
            Doubtful = [.. Doubtful.Where(doubt => Holds(doubt.FirstSample))],
        };
    }
}

/// <summary>The samples of one cut.</summary>
internal sealed record CutSpan(SampleRange Range, CutDetails Details)
{
    /// <summary>Up to this resultant the tool is in the air, as between the contacts of an interrupted cut.</summary>
    public double AirUpToN { get; init; }

    /// <summary>A steady window chosen by the user.</summary>
    public TimeWindow? Window { get; init; }

    /// <summary>True for a cut that was found only after a crash had ended its recording.</summary>
    public bool Recovered { get; init; }

    /// <summary>True when another level of the signal could as well be the air.</summary>
    public bool ZeroInDoubt { get; init; }

    /// <summary>True when the detector saw no wild sample in it, which spares the analysis the search.</summary>
    public bool HasNoSpikes { get; init; }

    /// <summary>True in the first verdict that has this cut.</summary>
    public bool IsNew { get; init; }

    public CutOrigin Origin { get; init; }

    /// <summary>True when a correction has set the edges, so the detector may have taken some of it for air.</summary>
    public bool IsGiven { get; init; }

    /// <summary>Where a person says that the tool was in the air.</summary>
    public TimeWindow? ZeroSpan { get; init; }

    /// <summary>The flags that a person has overruled.</summary>
    public IReadOnlyList<string> Dismissed { get; init; } = [];
}
