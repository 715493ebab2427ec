using Dyno.Files.Writing.Summary;

namespace Dyno.Files.Writing.Latex;

/// <summary>Numbers for a paper, in math mode. Rounding follows the GUM, 7.2.6.</summary>
internal sealed class LatexNumber(bool decimalComma)
{
    public const string Absent = "--";

    /// <summary>A half-width below this share of its value is the noise of the arithmetic.</summary>
    private const double Negligible = 1e-9;

    /// <summary>The half-width to two significant digits, and the value to the same place.</summary>
    /// <param name="value">Null gives a dash.</param>
    /// <param name="halfWidth">Without one, the value gets four significant digits.</param>
    /// <param name="decimals">Replaces those four digits, so that a column of conditions lines up.</param>
    public string Of(double? value, double? halfWidth, int? decimals = null)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Absent;
        var width = halfWidth is { } half && double.IsFinite(half) && half > Negligible * Math.Abs(number) ? half : 0;
        var size = Math.Max(Math.Abs(number), width);
        var text = Plain(number, width, decimals);
        if (size is >= 1e7 or (< 1e-4 and > 1e-300))
        {
            var power = Exponent(size, KeyColumn.Digits);
            var scaled = Plain(number / Math.Pow(10, power), width / Math.Pow(10, power), decimals: null);
            text = Invariant($@"{(width > 0 ? $"({scaled})" : scaled)} \times 10^{{{power}}}");
        }
        return $"${(decimalComma ? text.Replace(".", "{,}", StringComparison.Ordinal) : text)}$";
    }

    private static string Plain(double value, double width, int? decimals)
    {
        if (width == 0)
        {
            var own = value == 0 ? 0 : Math.Max(0, KeyColumn.Digits - 1 - Exponent(value, KeyColumn.Digits));
            return Fixed(value, decimals ?? own);
        }

        var places = 1 - Exponent(width, digits: 2);
        return $@"{Fixed(value, places)} \pm {Fixed(width, places)}";
    }

    /// <summary>The power of ten after rounding, so that 9.96 to two digits counts as 10.</summary>
    private static int Exponent(double value, int digits) =>
        int.Parse(
            value.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture).Split('E')[1],
            CultureInfo.InvariantCulture
        );

    /// <summary>Negative decimals round to tens, hundreds and so on.</summary>
    private static string Fixed(double value, int decimals)
    {
        var step = Math.Pow(10, -decimals);
        var rounded = decimals < 0 ? Math.Round(value / step) * step : value;
        var text = rounded.ToString(Invariant($"F{Math.Max(decimals, 0)}"), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}
