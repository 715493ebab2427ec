using System.Text.RegularExpressions;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Application.Figures.Layout;

namespace Dyno.Application.Figures.Kinds;

/// <summary>How quantities are named and drawn, alike in all figures.</summary>
internal static partial class Quantity
{
    /// <summary>Markup for Dyno's own words, such as <c>Uncut thickness t0</c>.</summary>
    public static string Marked(string words) => Symbol().Replace(words, "[$0]");

    /// <summary>A force keeps its colour and marker from one figure to the next.</summary>
    public static Pen PenOf(Role role, CuttingProcess process) =>
        Pen.Number(
            role switch
            {
                Role.Ft or Role.Ffn or Role.Torque => 1,
                Role.Ff when process == CuttingProcess.Turning => 2,
                Role.Fp => 3,
                _ => 0,
            }
        );

    /// <summary>The title of an axis that shows this force alone.</summary>
    public static string Title(Role role, Draft draft) =>
        Scale.Title($"{(role == Role.Torque ? "Torque " : "")}[{role.Symbol()}]", draft.Unit(role.Measures()).Name);

    [GeneratedRegex(@"(?<![A-Za-z])(F(c|t|fn|f|p)|t[0c]|fz|a[ep]|rn|[bfhinrwCDNVακφ])(?![A-Za-z'])")]
    private static partial Regex Symbol();
}
