namespace Dyno.Analysis.Mechanics;

/// <summary>On which side of the cutter the work lies. A full slot is both.</summary>
public enum MillingDirection
{
    /// <summary>Conventional milling: the chip starts thin.</summary>
    Up,

    /// <summary>Climb milling: the chip ends thin.</summary>
    Down,
}
