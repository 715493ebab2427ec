using System.Text.RegularExpressions;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>Units of torque as columns spell them: a force and a length, in either order.</summary>
internal static partial class TorqueUnits
{
    private const string Force = "(?<force>(k|m|c|da)?N|(?i:lb[fs]?|ozf?|kgf?))";
    private const string Length = "(?<length>[cm]?m|(?i:in|ft))";
    private const string Times = " ?[.·⋅∙•*_-]? ?";
    private const double PoundForceN = 4.4482216152605;

    /// <summary>For a column that is known to hold a torque, where <c>nm</c> can mean nothing else.</summary>
    public static double? NewtonMetres(Channel column) => InAnyCase(ColumnUnits.UnitOf(column));

    /// <summary>As <see cref="NewtonMetres(string)"/>, for text that is known to be the unit of a torque.</summary>
    public static double? InAnyCase(string? unit) =>
        NewtonMetres(unit)
        ?? (unit is null or ['M', ..] ? null : NewtonMetres(Capital().Replace(unit.ToLowerInvariant(), "$1N")));

    /// <summary>The unit at the end of a name such as <c>Mz_Ncm</c> or <c>torque_lbf_in</c>.</summary>
    public static string? Suffix(string name) =>
        Suffixed().Match(name) is { Success: true } match && InAnyCase(match.Groups["unit"].Value) is not null
            ? match.Groups["unit"].Value
            : null;

    /// <summary>One of the unit in N·m, or null if it is no torque.</summary>
    public static double? NewtonMetres(string? unit)
    {
        if (Spelled().Match(unit ?? "") is not { Success: true } match)
        {
            return null;
        }

        var newtons = match.Groups["force"].Value.ToLowerInvariant() switch
        {
            "n" => 1,
            "kn" => 1000,
            "dan" => 10,
            "cn" => 0.01,
            "mn" => 0.001,
            "oz" or "ozf" => PoundForceN / 16,
            "kg" or "kgf" => 9.80665,
            _ => PoundForceN,
        };
        var metres = match.Groups["length"].Value.ToLowerInvariant() switch
        {
            "m" => 1,
            "cm" => 0.01,
            "mm" => 0.001,
            "in" => 0.0254,
            _ => 0.3048,
        };
        return newtons * metres;
    }

    // The N must be a capital, or nanometres would be a torque. A length comes first only before pounds or ounces.
    [GeneratedRegex($"^({Force}{Times}{Length}|(?=(?i:in|ft)){Length}{Times}(?=(?i:lb|oz)){Force})$")]
    private static partial Regex Spelled();

    [GeneratedRegex("^(k|m|c|da)?n")]
    private static partial Regex Capital();

    [GeneratedRegex(
        @"(torque|moment|(^|[_ ])m[xyzcd]?)[_ ](?<unit>.{2,9})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Suffixed();
}
