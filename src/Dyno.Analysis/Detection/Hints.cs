using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>What is known about a trace besides its frames.</summary>
internal sealed record Hints
{
    public List<Jump> Jumps { get; init; } = [];

    /// <summary>The samples at which the operator pressed Zero.</summary>
    public List<long> ZeroPressed { get; init; } = [];

    /// <summary>The time of one turn of the spindle, or 0 when it is unknown.</summary>
    public double RevolutionS { get; init; }

    /// <summary>True where a cut may be all entry or all exit, as with the point of a drill.</summary>
    public bool CutsMayBeRamps { get; init; }

    /// <summary>True when the trace begins in air that earlier evidence has settled.</summary>
    public bool StartsInAir { get; init; }

    /// <summary>The force of the last clear cut, or nothing.</summary>
    public ForceVector KnownCut { get; init; }

    /// <summary>The user's least force of a cut.</summary>
    public double? ThresholdN { get; init; }

    /// <summary>
    /// Where the user has ruled an offset out: a recording without an edge is a cut above this raw force.
    /// </summary>
    public double? CutAboveN { get; init; }

    /// <summary>True for the air between larger loads, where the distance from raw 0 says nothing.</summary>
    public bool IsCloserLook { get; init; }
}
