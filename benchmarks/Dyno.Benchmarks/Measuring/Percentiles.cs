namespace Dyno.Benchmarks.Measuring;

internal static class Percentiles
{
    /// <summary>By nearest rank: always one of the values.</summary>
    public static double Percentile(this IReadOnlyCollection<double> values, int percent) =>
        values.Order().ElementAt((values.Count * percent + 99) / 100 - 1);
}
