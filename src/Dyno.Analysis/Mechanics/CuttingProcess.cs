namespace Dyno.Analysis.Mechanics;

/// <summary>How the material is cut. It decides which forces are measured and which results follow.</summary>
public enum CuttingProcess
{
    /// <summary>One edge that stands still, on a lathe. Planing and orthogonal cuts belong here too.</summary>
    Turning,

    /// <summary>A rotating cutter, with the forces measured in the table's axes.</summary>
    Milling,

    /// <summary>A drill, with its thrust and torque.</summary>
    Drilling,
}
