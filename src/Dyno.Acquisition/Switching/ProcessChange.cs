using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;

namespace Dyno.Acquisition.Switching;

internal static class ProcessChange
{
    /// <summary>No condition carries over: even the diameter is the work's in turning, and the tool's in milling.</summary>
    public static CutDetails StartingOn(this CutDetails details, CuttingProcess process) =>
        new()
        {
            Conditions = new() { Process = process },
            Material = details.Material,
        };
}
