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
/// Results for each sample of a block of forces. A column is null, or a value NaN, where it cannot be known.
/// </summary>
internal sealed record ResultBlock(ForceBlock Source, double[]?[] Columns)
{
    public const int Width = (int)SampleResult.Power + 1;

    public double[] Time => Source.Time;

    public int Count => Source.Count;

    public double[]? this[SampleResult result] => Columns[(int)result];
}
