using Dyno.Analysis.Cuts;

namespace Dyno.Analysis.Verdicts;

/// <summary>What a verdict did to a cut. A new cut has no <paramref name="Old"/>, a withdrawn one no <paramref name="New"/>.</summary>
internal sealed record CutChange(Cut? Old, Cut? New);
