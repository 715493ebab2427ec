using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Units;

namespace Dyno.Files.Units;

/// <summary>Reads a typed number with an optional unit, such as <c>0,5</c>, <c>375lbf</c> or <c>90 %</c>.</summary>
internal static class Quantities
{
    /// <summary>The value in the dimension's own unit, which is also that of a bare number.</summary>
    /// <exception cref="InputException">
    /// It is no finite number, or its unit is unknown or of another dimension.
    /// </exception>
    public static double Parse(string text, Dimension dimension, InputName subject)
    {
        var (number, unit) = Split(text, subject);
        var value = unit.Length == 0 ? number : number * Factor(unit, dimension, Quote(subject, text));
        return double.IsFinite(value)
            ? value
            : throw new InputException("out-of-range", $"{Quote(subject, text)}, which is too large.");
    }

    /// <summary>The number, and whatever follows it.</summary>
    public static (double Number, string Unit) Split(string text, InputName subject)
    {
        var plain = text.Trim().Replace('−', '-');
        var end = NumberLength(plain);
        var digits = plain[..end];
        var unit = plain[end..].Trim();
        if (
            digits.TrimStart('-', '+').Split(',')
                is [[>= '1' and <= '9', ..] and { Length: <= 3 } whole, { Length: 3 } rest]
            && (whole + rest).All(char.IsAsciiDigit)
        )
        {
            throw new InputException(
                "unclear-decimal-mark",
                $"{Quote(subject, text)}, where the comma could mark thousands or decimals. Write {whole}{rest} or "
                    + $"{whole}.{rest}."
            );
        }

        return
            double.TryParse(digits.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && CanBeUnit(unit)
            ? (number, unit)
            : throw new InputException(
                "not-a-number",
                $"{Quote(subject, text)}, which is not a number. Write it like 1250 or 0.25."
            );
    }

    /// <summary>The start of a message about a value, cut short if the value is long.</summary>
    public static Wording Quote(InputName subject, string text) =>
        $"{subject} is '{Say.Value("text", text.Length > 60 ? text[..60] + "…" : text)}'";

    /// <summary>A digit begins a second number, unless it begins a known unit such as <c>1/min</c>.</summary>
    private static bool CanBeUnit(string text) =>
        text is not [>= '0' and <= '9', ..]
        || UnitTable.All.Any(unit => unit.Symbol == text || unit.Typed.Contains(text));

    private static int NumberLength(string text)
    {
        int Skip(int at, string allowed) =>
            text.AsSpan(at).IndexOfAnyExcept(allowed) is >= 0 and var n ? at + n : text.Length;
        var end = Skip(Skip(0, "+-"), "0123456789.,");
        if (end == text.Length || text[end] is not ('e' or 'E'))
            return end;
        var exponent = Skip(end + 1, "+-");
        return Skip(exponent, "0123456789") is var after && after > exponent ? after : end;
    }

    private static double Factor(string unit, Dimension dimension, Wording quoted)
    {
        if (UnitNames.Factor(unit, dimension) is { } factor)
            return factor;
        var wanted =
            dimension == Dimension.Ratio
                ? "a plain number or a percentage"
                : $"{dimension.Noun()}, in {dimension.Unit()} unless another unit follows";
        var hint = unit == "kg" ? " A weight is in kgf." : "";
        throw UnitNames.DimensionOf(unit) is { } other
            ? new InputException("wrong-unit", $"{quoted}, which is {other.Noun()}. It must be {wanted}.")
            : new InputException("unknown-unit", $"{quoted}, but the unit is unknown. It must be {wanted}.{hint}");
    }

    private static string Noun(this Dimension dimension) =>
        dimension switch
        {
            Dimension.Rotation => "a spindle speed",
            Dimension.Area or Dimension.Angle or Dimension.Energy => "an " + dimension.Spelling(),
            _ => "a " + dimension.Spelling().Replace('-', ' '),
        };
}
