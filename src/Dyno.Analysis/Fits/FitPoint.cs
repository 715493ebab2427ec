using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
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

    /// <summary>The user's columns that the forces came from, where they are known.</summary>
    public IReadOnlyDictionary<Role, ColumnChoice>? Columns { get; init; }

    public CutGeometry Geometry => new(Details.Conditions);

    public CuttingProcess Process => Geometry.Process;

    public double? Fc => Forces.Fc;

    public double? Ft => Forces.Thrust(Geometry.Approach);

    public static FitPoint Of(Cut cut) =>
        new(Invariant($"cut {cut.Id}"), cut.Details, ForcesOf(cut))
        {
            Cut = cut.Id,
            Simulated = cut.Simulated,
            Flags = cut.Flags,
        };

    /// <summary>That of most points. Excluded ones count only where all are.</summary>
    public static CuttingProcess ProcessOf(IEnumerable<FitPoint> points) =>
        points
            .GroupBy(point => point.Process)
            .OrderByDescending(same => same.Count(point => !point.Details.Excluded))
            .ThenBy(same => same.Key)
            .Select(same => same.Key)
            .FirstOrDefault();

    /// <summary>Why a fit of this process cannot use it, or null.</summary>
    public Wording? Unless(CuttingProcess process)
    {
        if (Process == process)
            return null;
        return $"cut by {Process.Spelling()}, and this fit is for {process.Spelling()}";
    }

    private static Forces ForcesOf(Cut cut) =>
        new(cut.Results.CuttingForceN, cut.Results.ThrustForceN)
        {
            Ff = cut.Forces.GetValueOrDefault(Role.Ff.Name())?.MeanN,
            Fp = cut.Forces.GetValueOrDefault(Role.Fp.Name())?.MeanN,
            Ffn = cut.Forces.GetValueOrDefault(Role.Ffn.Name())?.MeanN,
            Torque = cut.Forces.GetValueOrDefault(Role.Torque.Name())?.MeanN,
        };
}
