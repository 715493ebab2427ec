using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Fits;

/// <summary>One observation for a fit: a stored cut, a row of a table, or a tool's life.</summary>
/// <param name="Label">How messages name it, such as <c>cut 12</c> or <c>line 7</c>.</param>
/// <param name="Details">Its conditions and labels.</param>
/// <param name="Forces">Its mean forces.</param>
internal sealed record FitPoint(string Label, CutDetails Details, Forces Forces)
{
    public long? Cut { get; init; }

    public double? LifeMin { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>Why it can be in no fit, where its source knows.</summary>
    public string? Problem { get; init; }

    public CutGeometry Geometry => new(Details.Conditions);

    public double? Fc => Forces.Fc;

    public double? Ft => Forces.Thrust(Geometry.Approach);

    public static FitPoint Of(Cut cut) =>
        new(Invariant($"cut {cut.Id}"), cut.Details, ForcesOf(cut))
        {
            Cut = cut.Id,
            Simulated = cut.Simulated,
            Flags = cut.Flags,
        };

    private static Forces ForcesOf(Cut cut) =>
        new(cut.Results.CuttingForceN, cut.Results.ThrustForceN)
        {
            Ff = cut.Forces.GetValueOrDefault(Role.Ff.Name())?.MeanN,
            Fp = cut.Forces.GetValueOrDefault(Role.Fp.Name())?.MeanN,
        };
}
