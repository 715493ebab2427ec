using MathNet.Numerics.Statistics;

namespace Dyno.Analysis.Detection;

/// <summary>Order statistics. They reorder the array that they are given, and give 0 for an empty one.</summary>
internal static class Quantile
{
    public static double Median(double[] values) => values.Length == 0 ? 0 : ArrayStatistics.MedianInplace(values);

    /// <summary>The value that this share of the others lies below.</summary>
    public static double Of(double[] values, double share) =>
        values.Length == 0 ? 0 : ArrayStatistics.OrderStatisticInplace(values, 1 + (int)(share * (values.Length - 1)));
}
