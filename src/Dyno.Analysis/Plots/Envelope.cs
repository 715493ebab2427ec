namespace Dyno.Analysis.Plots;

/// <summary>
/// What a plot draws: a point for each pixel that has samples. Where a gap parts two points, a point without values
/// stands between them, so that no line crosses it.
/// </summary>
/// <param name="TimeS">For each point, midway between its first and last sample.</param>
/// <param name="Gap">For each point, whether it stands for a gap or has one among its samples.</param>
/// <param name="Columns">Null for a column that has no value in the window.</param>
/// <param name="SingleSamples">True when each point is one sample.</param>
internal sealed record Envelope(double[] TimeS, bool[] Gap, EnvelopeColumn?[] Columns, bool SingleSamples);

/// <summary>One value for each point of an envelope; null where it is not known.</summary>
internal sealed record EnvelopeColumn(double?[] Min, double?[] Mean, double?[] Max);
