using Dyno.Analysis.Fits;
using Dyno.Analysis.Mechanics;

namespace Dyno.Files.Series;

/// <summary>What the columns of a table for a fit can stand for.</summary>
internal static class TableRoles
{
    private static readonly string[][] Shared =
    [
        ["diameter"],
        ["tool"],
        ["material"],
    ];

    private static readonly string[][] Turning =
    [
        ["fc"],
        ["ft", "ff"],
        ["ft", "fp"],
        ["life"],
        ["uncut", "feed"],
        ["width", "depth"],
        ["speed", "rpm"],
        ["diameter"],
        ["rake"],
        ["approach"],
        ["chip", "chip-ratio", "shear-angle"],
        ["tool"],
        ["material"],
    ];

    private static readonly string[][] Milling =
    [
        ["ff"],
        ["ffn"],
        ["fp"],
        ["tooth-feed"],
        ["depth"],
        ["radial-width"],
        ["teeth"],
        ["direction"],
        ["rpm", "speed"],
        ["life"],
        .. Shared,
    ];

    private static readonly string[][] Drilling =
    [
        ["torque"],
        ["ff", "ft"],
        ["feed"],
        ["point-angle"],
        ["rpm", "speed"],
        ["life"],
        .. Shared,
    ];

    /// <summary>
    /// Of roles that say the same, a heading is taken for the first only, and for none when one is mapped or given.
    /// </summary>
    public static string[][] Rivals(CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => Milling,
            CuttingProcess.Drilling => Drilling,
            _ => Turning,
        };

    /// <summary>The process that a table's roles point to, where nothing names one.</summary>
    public static CuttingProcess Suggested(Func<string, bool> has) =>
        has("fc") ? CuttingProcess.Turning
        : has("ffn") ? CuttingProcess.Milling
        : has("torque") ? CuttingProcess.Drilling
        : CuttingProcess.Turning;

    /// <summary>The first role that the fit cannot do without and the table lacks, with an example of a map.</summary>
    public static (string Role, string Example)? FirstMissing(
        FitKind kind,
        CuttingProcess process,
        Func<string, bool> has
    )
    {
        const string ofMilling = "ff=Fx,ffn=Fy,fp=Fz";
        return (kind, process) switch
        {
            (FitKind.Taylor, _) => has("life") ? null : ("life", "speed=1,life=2"),
            (_, CuttingProcess.Milling) when !has("ff") => ("ff", ofMilling),
            (_, CuttingProcess.Milling) => has("ffn") ? null : ("ffn", ofMilling),
            (_, CuttingProcess.Drilling) => has("torque") || has("ff") || has("ft")
                ? null
                : ("torque", "feed=1,ff=2,torque=3"),
            _ => has("fc") ? null : ("fc", "uncut=1,fc=2,ft=3"),
        };
    }
}
