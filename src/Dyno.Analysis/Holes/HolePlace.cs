namespace Dyno.Analysis.Holes;

/// <summary>What a person says about a drilling cut and the one before it. The names are stored.</summary>
internal enum HoleChoice
{
    Auto,
    New,
    Same,
}

/// <summary>Why a cut begins a hole, or goes on with one.</summary>
internal enum HoleEvidence
{
    FirstCut,
    Given,
    Breakthrough,
    OtherDrill,
    LongPause,
    Entry,
    EntryGoesOn,
    NoEntry,
}

/// <summary>Where a cut stands among the holes of its recording.</summary>
/// <param name="Number">From 1 in each recording.</param>
/// <param name="Peck">The number of the cut's first peck, from 1 in each hole.</param>
/// <param name="DecidedBy">What tells it from the cut before, or joins them.</param>
/// <param name="Reason">The same in plain words.</param>
internal sealed record HolePlace(int Number, int Peck, HoleEvidence DecidedBy, string Reason)
{
    /// <summary>In the whole hole.</summary>
    public int Pecks { get; init; }

    /// <summary>What the point has reached at the end of this cut, where every feed rate so far is known.</summary>
    public double? DepthMm { get; init; }

    /// <summary>Over the whole hole.</summary>
    public DepthTrend? Trend { get; init; }
}
