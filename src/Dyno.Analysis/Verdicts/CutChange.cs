using Dyno.Analysis.Cuts;

namespace Dyno.Analysis.Verdicts;

/// <summary>What a verdict did to a cut. One side is null for a cut that is new or withdrawn.</summary>
internal sealed record CutChange(Cut? Old, Cut? New);
