using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

internal enum LoadKind
{
    /// <summary>Only the zero moving. It counts as air.</summary>
    Drift,

    /// <summary>A knock, a rebound or a touch: no cut, and no air either.</summary>
    Disturbance,

    Doubtful,
    Cut,
}

/// <summary>One end of a load.</summary>
/// <param name="HasAir">False at the end of the signal.</param>
/// <param name="Steepness">The share of the load's height that is made there in half a second.</param>
/// <param name="IsSudden">True when that takes a single frame.</param>
/// <param name="Shakes">True when the signal is rougher just inside than just outside.</param>
/// <param name="IsKnocked">True when the rig rings there, as when a tool is clamped.</param>
internal readonly record struct Flank(bool HasAir, double Steepness, bool IsSudden, bool Shakes, bool IsKnocked)
{
    // Steepnesses.
    public const double Edge = 0.3;
    public const double Steep = 0.7;
}

/// <summary>A stretch that stands off the zero, with what it is sorted by.</summary>
/// <param name="Range">Its frames.</param>
/// <param name="Force">Its usual force.</param>
internal sealed record Load(FrameRange Range, ForceVector Force)
{
    /// <summary>
    /// Cutting makes a signal at least this much rougher, which a hand or a drifting amplifier does not.
    /// </summary>
    public const double Rougher = 1.4;

    public double HeightN => Force.Length;

    public double PeakN { get; init; }

    /// <summary>Its plain mean, dips and all.</summary>
    public double MeanN { get; init; }

    /// <summary>How far its frames' means scatter.</summary>
    public double SwingN { get; init; }

    /// <summary>How long it is above half its peak.</summary>
    public double CoreS { get; init; }

    /// <summary>Its mean over its mean size: 1 for a push, and 0 for a swing to both sides.</summary>
    public double Push { get; init; }

    /// <summary>The share of it that lies on a level or evenly sloping top.</summary>
    public double Flatness { get; init; }

    public Flank Entry { get; init; }

    public Flank Exit { get; init; }

    /// <summary>Its height or edge, in standard deviations of what the air does by itself.</summary>
    public double Clarity { get; init; }

    public double RoughN { get; init; }

    public double AirRoughN { get; init; }

    /// <summary>The height of the highest plateau that it joins without air between, or 0.</summary>
    public double JoinsN { get; init; }

    /// <summary>True when it lies between the zeros before and after it.</summary>
    public bool IsMove { get; init; }

    public bool ZeroInDoubt { get; init; }

    public LoadKind Kind { get; init; }

    public DoubtCode Doubt { get; init; }

    /// <summary>True when it lies much further from raw 0 than its zero does.</summary>
    public bool LeavesRawZero { get; init; }

    public bool IsFlat => Flatness >= 0.6;

    public bool IsBounded => Entry.HasAir && Exit.HasAir;

    public Flank SteeperEnd => Entry.Steepness > Exit.Steepness ? Entry : Exit;

    /// <summary>After a sudden edge, a slope alone may be the drift that undoes a reset.</summary>
    public bool HasTwoEdges =>
        IsBounded
        && SteeperEnd.Steepness >= Flank.Edge
        && Math.Min(Entry.Steepness, Exit.Steepness) >= (SteeperEnd.IsSudden ? Flank.Edge : Flank.Edge / 2);

    public bool Shakes => RoughN >= Rougher * AirRoughN + 1e-6 * HeightN;

    /// <summary>Up to this resultant the tool is in the air, as between the contacts of an interrupted cut.</summary>
    public double AirUpToN => Math.Min(Math.Max(4 * AirRoughN, 0.02 * HeightN), 0.3 * HeightN);

    public Load As(LoadKind kind) => this with { Kind = kind };

    public Load As(DoubtCode doubt) => this with { Kind = LoadKind.Doubtful, Doubt = doubt };
}
