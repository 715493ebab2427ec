using System.Text.RegularExpressions;

namespace Dyno.Files.Writing.Latex;

/// <summary>Dyno's own symbols and formulas in math mode. Users' text never comes here.</summary>
internal static partial class LatexMath
{
    /// <summary>All after the first letter is an upright subscript, as in kc1.1 or "μ net".</summary>
    public static string Symbol(string symbol) => $"${Subscripted(symbol)}$";

    /// <summary>Each equation of a fit's formula in math, and the words between them as text.</summary>
    public static string Formula(string formula) =>
        Equation().Replace(formula, equation => $"${Math(equation.Value)}$");

    private static string Math(string equation)
    {
        var raised = Power().Replace(equation.Replace('−', '-'), power => $"^{{{power.Groups["exponent"].Value}}}");
        var spaced = Product().Replace(raised, "~");
        return Word().Replace(spaced, word => Subscripted(word.Value)).Replace("~", @"\,", StringComparison.Ordinal);
    }

    private static string Subscripted(string symbol)
    {
        if (symbol is "VB" or "thrust")
            return $@"\mathit{{{symbol}}}";
        if (symbol is "sin" or "cos")
            return $@"\{symbol} ";
        var letter = LatexCharacters.Math(symbol[0]) ?? symbol[..1];
        return symbol.Length == 1 ? letter : $@"{letter}_{{\mathrm{{{symbol[1..].Trim()}}}}}";
    }

    [GeneratedRegex(@"(?! |with )(?<=^|[;,] |with )[^;,=]+=[^;,]+")]
    private static partial Regex Equation();

    [GeneratedRegex(@"\^(\((?<exponent>[^)]*)\)|(?<exponent>\w+))")]
    private static partial Regex Power();

    [GeneratedRegex(@"(?<=[\w})])(?<!sin|cos) (?=[\w(])(?!sin|cos)")]
    private static partial Regex Product();

    [GeneratedRegex(@"\p{L}[\p{L}\d.]*")]
    private static partial Regex Word();
}
