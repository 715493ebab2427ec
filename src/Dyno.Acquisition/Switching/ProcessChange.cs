using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;

namespace Dyno.Acquisition.Switching;

internal static class ProcessChange
{
    /// <summary>No condition carries over: the diameter is the work's in turning, and else the tool's.</summary>
    public static CutDetails StartingOn(this CutDetails details, CuttingProcess process) =>
        new()
        {
            Conditions = new() { Process = process },
            Material = details.Material,
        };
}
