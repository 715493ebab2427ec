namespace Dyno.Analysis.Signals;

/// <summary>The results that exist for every sample, in the order of <c>ResultField.PerSample</c>.</summary>
internal enum SampleResult
{
    Fc,
    Ft,
    R,
    F,
    N,
    Fs,
    Fn,
    Mu,
    Power,
}

/// <summary>
/// Milling and drilling use the same columns for other results. Stored levels depend on these places.
/// </summary>
internal static class SampleColumn
{
    /// <summary>The feed force, or a drill's thrust.</summary>
    public const int First = 0;

    /// <summary>The force normal to the feed, or a drill's torque.</summary>
    public const int Second = 1;

    public const int Axial = 3;
}

/// <summary>
/// Results for each sample of a block of forces. A column is null, or a value NaN, where it cannot be known.
/// </summary>
internal sealed record ResultBlock(ForceBlock Source, double[]?[] Columns)
{
    public const int Width = (int)SampleResult.Power + 1;

    public double[] Time => Source.Time;

    public int Count => Source.Count;

    public double[]? this[SampleResult result] => Columns[(int)result];
}
