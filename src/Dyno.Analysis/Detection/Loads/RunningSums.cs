namespace Dyno.Analysis.Detection;

/// <summary>Gives the mean and the standard deviation of any stretch of some values in constant time.</summary>
internal sealed class RunningSums
{
    private readonly double[] values;
    private readonly double[] sums;
    private readonly double[] squares;

    public RunningSums(double[] values)
    {
        this.values = values;
        sums = new double[values.Length + 1];
        squares = new double[values.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
            squares[i + 1] = squares[i] + values[i] * values[i];
        }
    }

    public double this[int index] => values[index];

    public double Mean(int first, int end) => (sums[end] - sums[first]) / (end - first);

    public (double Mean, double Spread) Of(FrameRange range)
    {
        var mean = (sums[range.End] - sums[range.First]) / range.Count;
        var square = (squares[range.End] - squares[range.First]) / range.Count;
        return (mean, Math.Sqrt(Math.Max(0, square - mean * mean)));
    }
}
