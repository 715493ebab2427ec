namespace Dyno.Analysis.MilledCuts;

/// <summary>The forces over one revolution, averaged over many.</summary>
/// <param name="AngleDeg">From 0 up to 360, in equal steps.</param>
/// <param name="Forces">By role, in N.</param>
internal sealed record RevolutionProfile(
    IReadOnlyList<double> AngleDeg,
    IReadOnlyDictionary<string, IReadOnlyList<double>> Forces
);

/// <summary>What only a milling cut has. It is stored and served as JSON under these names.</summary>
internal sealed record MilledCut
{
    /// <summary>As the force shows it; null when it does not.</summary>
    public double? Rpm { get; init; }

    public double? RpmGiven { get; init; }

    /// <summary>How many were averaged into the profile.</summary>
    public int Revolutions { get; init; }

    /// <summary>True when the profile's angle is that of the first tooth from the normal to the feed.</summary>
    public bool Aligned { get; init; }

    /// <summary>The angle by which the helix spreads a tooth's force, where the profile shows it.</summary>
    public double? LagDeg { get; init; }

    public RevolutionProfile? Profile { get; init; }

    /// <summary>Of the force in the plane of the cut, in the order of cutting, from the strongest tooth on.</summary>
    public IReadOnlyList<double> ToothPeaksN { get; init; } = [];

    /// <summary>By code. The sentences are among the results' warnings too.</summary>
    public IReadOnlyDictionary<string, string> Warnings { get; init; } = new Dictionary<string, string>();
}
