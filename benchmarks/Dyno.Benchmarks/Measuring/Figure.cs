namespace Dyno.Benchmarks.Measuring;

/// <summary>A measured value, and how a row shows it.</summary>
internal sealed record Figure(double Value, string Text)
{
    public static Figure Of(double value, string unit) => new(value, $"{Rounded(value)} {unit}");

    /// <summary>The median of some runs, shown with their range.</summary>
    public static Figure Median(IEnumerable<double> runs, string unit)
    {
        var values = runs.ToList();
        var median = Of(values.Percentile(50), unit);
        var least = Rounded(values.Min());
        var most = Rounded(values.Max());
        return least == most ? median : median with { Text = $"{median.Text} ({least} to {most})" };
    }

    public static Figure Seconds(IEnumerable<Cost> runs) => Median(runs.Select(cost => cost.WallS), "s");

    public static Figure Memory(IEnumerable<Cost> runs) => Median(runs.Select(cost => cost.PeakMb), "MB");

    private static string Rounded(double value)
    {
        var format = value switch
        {
            < 1 => "N3",
            < 10 => "N2",
            < 100 => "N1",
            _ => "N0",
        };
        return value.ToString(format, CultureInfo.InvariantCulture);
    }
}
