using Dyno.Files.Units;

namespace Dyno.Application.Reports.Parts;

/// <summary>One axis of a chart, in the units that its title names.</summary>
internal sealed record Axis(string Title, double From, double To, bool Logarithmic = false)
{
    private const int UsualTicks = 7;

    public int MostTicks { get; init; } = UsualTicks + 1;

    /// <summary>A linear axis between round numbers that holds all the values.</summary>
    public static Axis Around(string title, IEnumerable<double> values)
    {
        var known = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var least = known.Min();
        var most = known.Max();
        var margin = most > least ? 0.04 * (most - least) : Math.Max(1e-3, 0.1 * Math.Abs(most));
        var step = Round((most - least + 2 * margin) / UsualTicks) / 2;
        return new(
            title,
            least == 0 && most > 0 ? 0 : Math.Floor((least - margin) / step) * step,
            Math.Ceiling((most + margin) / step) * step
        );
    }

    /// <summary>The first of 1, 2 or 5 times a power of ten that is at least this size.</summary>
    public static double Round(double size)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(size)));
        return decade
            * (size / decade) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
    }

    /// <summary>From 0 to 1 along the axis. A value beyond an end lies on it.</summary>
    public double Share(double value) =>
        Math.Clamp(
            Logarithmic ? Math.Log(Math.Max(value, From) / From) / Math.Log(To / From) : (value - From) / (To - From),
            0,
            1
        );

    public IEnumerable<(double Value, string Label)> Ticks()
    {
        var slack = 1e-9 * Math.Abs(Logarithmic ? From : To - From);
        return (Logarithmic && To / From >= 5 ? Decades() : Steps())
            .Where(tick => tick >= From - slack && tick <= To + Math.Max(slack, 1e-14 * To))
            .Select(tick =>
                (tick, Logarithmic && To / From >= 9999 ? PowerOfTen(tick) : DisplayUnits.Number(tick, 13))
            );
    }

    private static string PowerOfTen(double tick) =>
        "10"
        + string.Concat(
            Invariant($"{(int)Math.Round(Math.Log10(tick))}")
                .Select(sign => sign == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign - '0'])
        );

    private IEnumerable<double> Steps()
    {
        var step = Round((To - From) / MostTicks);
        return Enumerable.Range(0, MostTicks + 2).Select(i => (Math.Floor(From / step) + i) * step);
    }

    private IEnumerable<double> Decades()
    {
        var first = (int)Math.Floor(Math.Log10(From));
        var last = (int)Math.Ceiling(Math.Log10(To));
        double[] multiples = To / From < 9999 ? [1, 2, 5] : [1];
        return Enumerable
            .Range(first, last - first + 1)
            .Where(power => last - first <= 8 || power % 2 == 0)
            .SelectMany(power => multiples.Select(m => m * Math.Pow(10, power)));
    }
}
