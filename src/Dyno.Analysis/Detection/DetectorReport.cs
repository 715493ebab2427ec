using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>What the detector believes so far, for the live view. It holds from a sample on.</summary>
/// <param name="Sample">The first sample that it holds for.</param>
/// <param name="Zero">Null until there is one.</param>
/// <param name="AirUpToN">Up to this resultant the tool is in the air.</param>
/// <param name="Cutting">Whether the tool is in the work.</param>
internal readonly record struct ToolState(long Sample, ForceVector? Zero, double AirUpToN, bool Cutting);

/// <summary>What the detector learned from one block. One more report follows the last block.</summary>
/// <param name="Verdicts">In the order in which they were made.</param>
/// <param name="States">The first holds from the block's first sample on. Empty when nobody watches.</param>
internal sealed record DetectorReport(IReadOnlyList<Verdict> Verdicts, IReadOnlyList<ToolState> States)
{
    /// <summary>What the operator did just before the block.</summary>
    public IReadOnlyList<StoredMark> Marks { get; init; } = [];
}
