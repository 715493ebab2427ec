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

    /// <summary>
    /// A force has the same colour as on the page. Beside Ft, whose colour it shares there, Ff takes another.
    /// </summary>
    public static Pen PenOf(Role role, bool besideFt = false) =>
        Pen.Number(
            role switch
            {
                Role.Ff when besideFt => 3,
                Role.Ft or Role.Ff => 1,
                Role.Fp => 2,
                Role.Torque => 3,
                _ => 0,
            }
        );

    /// <summary>Such as <c>Feed [Ff]</c>. In print, the subscripts f and t are easy to confuse.</summary>
    public static string Name(Role role, CuttingProcess process)
    {
        var word = (role, process) switch
        {
            (Role.Fc, _) => "Cutting",
            (Role.Ft, _) or (Role.Ff, CuttingProcess.Drilling) => "Thrust",
            (Role.Ff, _) => "Feed",
            (Role.Ffn, _) => "Normal",
            (Role.Fp, CuttingProcess.Milling) => "Axial",
            (Role.Fp, _) => "Passive",
            _ => "Torque",
        };
        return $"{word}~[{role.Symbol()}]";
    }

    /// <summary>The title of an axis that shows this force alone.</summary>
    public static string Title(Role role, CuttingProcess process, Draft draft) =>
        Scale.Title(Name(role, process), draft.Unit(role.Measures()).Name);

    [GeneratedRegex(@"(?<![A-Za-z])(F(c|t|fn|f|p)|t[0c]|fz|a[ep]|rn|[bfhinrwCDNVακφ])(?![A-Za-z'])")]
    private static partial Regex Symbol();
}
