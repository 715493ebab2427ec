using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;

namespace Dyno.Dashboard.Api;

/// <summary>Plotted numbers, short enough to send many.</summary>
internal static class PlotColumns
{
    private const int Digits = 6;

    public static double[] Times(this Envelope envelope) =>
        Array.ConvertAll(envelope.TimeS, timeS => Math.Round(timeS, 9));

    /// <summary>By result key, without those that have no value or are not among <paramref name="keys"/>.</summary>
    public static Dictionary<string, EnvelopeColumn> ByKey(
        this Envelope envelope,
        CuttingProcess process,
        IReadOnlyCollection<string>? keys = null
    ) =>
        process
            .PerSample()
            .Select(sample => (sample.Field.Key, Column: envelope.Columns.ElementAtOrDefault(sample.Column)))
            .Where(named => named.Column is not null && keys?.Contains(named.Key) != false)
            .ToDictionary(
                named => named.Key,
                named => new EnvelopeColumn(Short(named.Column!.Min), Short(named.Column.Mean), Short(named.Column.Max))
            );

    /// <summary>Null for what JSON cannot spell.</summary>
    public static double? Short(double? value) => Short(value, Digits);

    public static double? Short(double? value, int digits)
    {
        if (value is not { } number || !double.IsFinite(number))
            return null;
        if (Math.Abs(number) < 1e-15)
            return 0;
        var scale = double.Exp10(Math.Max(0, digits - 1 - Math.Floor(Math.Log10(Math.Abs(number)))));
        return Math.Round(number * scale) / scale;
    }

    private static double?[] Short(double?[] values) => Array.ConvertAll(values, Short);
}
