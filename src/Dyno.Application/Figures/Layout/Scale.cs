using Dyno.Application.Figures.Drawing;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;

namespace Dyno.Application.Figures.Layout;

/// <summary>A numbered mark on an axis, at a share of its length.</summary>
internal sealed record Tick(double Share, Label Label);

/// <summary>Chooses the range and the ticks of a figure's axes. An axis's title is markup for a label.</summary>
internal static class Scale
{
    public static string Title(string quantity, string unit) => $"{quantity} ({unit})";

    /// <summary>
    /// Leaves room for a marker beyond the outermost values. An axis that starts at zero stays there.
    /// </summary>
    public static Axis Around(string title, IEnumerable<double> values, bool logarithmic = false)
    {
        var known = values
            .Where(value => double.IsFinite(value) && (value > 0 || !logarithmic))
            .DefaultIfEmpty(1)
            .ToList();
        var least = known.Min();
        var most = known.Max();
        if (logarithmic)
        {
            var factor = Math.Pow(Math.Max(1.5, most / least), 0.09);
            return new(title, least / factor, most * factor, Logarithmic: true);
        }

        var size = Math.Max(Math.Abs(least), Math.Abs(most));
        var margin = most - least > 1e-9 * size ? 0.07 * (most - least) : Math.Max(1e-3, 0.1 * size);
        return new(title, least == 0 && most > 0 ? 0 : least - margin, most + margin);
    }

    /// <summary>
    /// As many round numbers as fit, where each takes up the length that <paramref name="room"/> says.
    /// </summary>
    public static List<Tick> Ticks(Axis axis, double length, Func<Label, double> room)
    {
        bool Fit(List<Tick> ticks) =>
            ticks
                .Zip(ticks.Skip(1))
                .All(pair =>
                    (pair.Second.Share - pair.First.Share) * length
                    >= (room(pair.First.Label) + room(pair.Second.Label)) / 2
                );
        var choices = axis.Logarithmic && axis.To / axis.From > 4 ? ByDecades(axis) : BySteps(axis);
        var last = new List<Tick>();
        foreach (var ticks in choices.TakeWhile(ticks => ticks.Count > 0))
        {
            if (Fit(ticks) && ticks.Count > 1)
                return ticks;
            last = ticks.Count > 1 ? ticks : last;
        }

        // One number alone would give no scale, so take two that are far apart.
        return last is [var first, .., var final] && Fit([first, final]) ? [first, final] : [.. last.Take(1)];
    }

    /// <summary>The shares of the small ticks that show an axis to be logarithmic.</summary>
    public static IEnumerable<double> MinorTicks(Axis axis, double length)
    {
        if (!axis.Logarithmic)
            return [];
        var decadeLength = length / Math.Log10(axis.To / axis.From);
        return Multiples(axis, decadeLength > 22 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1], 1).Select(axis.Share);
    }

    private static IEnumerable<List<Tick>> BySteps(Axis axis)
    {
        for (
            var step = Axis.Round((axis.To - axis.From) / 9);
            step < 2 * (axis.To - axis.From);
            step = Axis.Round(1.5 * step)
        )
        {
            var first = Math.Ceiling(axis.From / step - 1e-9);
            var decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
            string Number(double value) =>
                decimals > 7 || step >= 1e10
                    ? DisplayUnits.Number(value, 10)
                    : value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
            yield return
            [
                .. Enumerable
                    .Range(0, 11)
                    .Select(i => (first + i) * step + 0.0)
                    .Where(value => value <= axis.To + 1e-9 * step)
                    .Select(value => new Tick(axis.Share(value), Label.Of(Number(value)))),
            ];
        }
    }

    private static IEnumerable<List<Tick>> ByDecades(Axis axis)
    {
        var asPowers = axis.To > 1e5 || axis.From < 1e-3 || axis.To / axis.From > 1e5;
        Tick At(double value) =>
            new(axis.Share(value), Label.Of(asPowers ? AsPower(value) : DisplayUnits.Number(value)));
        if (axis.To / axis.From < 12)
            yield return [.. Multiples(axis, [1, 2, 3, 4, 6, 8], 1).Select(At)];
        if (axis.To / axis.From < 300)
        {
            yield return [.. Multiples(axis, [1, 2, 5], 1).Select(At)];
            yield return [.. Multiples(axis, [1, 3], 1).Select(At)];
        }

        for (var every = 1; every <= 20; every++)
            yield return [.. Multiples(axis, [1], every).Select(At)];
    }

    private static string AsPower(double value)
    {
        var power = (int)Math.Floor(Math.Log10(value) + 1e-9);
        var factor = Math.Round(value / Math.Pow(10, power));
        return (factor == 1 ? "" : Invariant($"{factor}×")) + Invariant($"10^{{{power}}}");
    }

    private static IEnumerable<double> Multiples(Axis axis, int[] factors, int everyDecades)
    {
        var first = (int)Math.Floor(Math.Log10(axis.From));
        return Enumerable
            .Range(first, (int)Math.Ceiling(Math.Log10(axis.To)) - first + 1)
            .Where(power => power % everyDecades == 0)
            .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
            .Where(value => value >= axis.From * (1 - 1e-9) && value <= axis.To * (1 + 1e-9));
    }
}
