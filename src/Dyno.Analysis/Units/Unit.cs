using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Units;

/// <summary>A row of <see cref="UnitTable"/>.</summary>
/// <param name="Dimension">What it measures.</param>
/// <param name="Symbol">How Dyno prints it.</param>
/// <param name="Amount">So many of Dyno's own unit equal <paramref name="Per"/> of this one.</param>
/// <param name="Per">Kept apart so that both directions are exact: 1 / 1e-9 is not 1e9.</param>
internal sealed record Unit(Dimension Dimension, string Symbol, double Amount, double Per = 1)
{
    /// <summary>One of this unit in Dyno's own.</summary>
    public double Size => Amount / Per;

    /// <summary>One of Dyno's own unit in this one.</summary>
    public double PerOwnUnit => Per / Amount;

    /// <summary>Dyno calculates, stores and prints in this unit. Each dimension has one.</summary>
    public bool IsOwn { get; init; }

    /// <summary>It is printed in place of Dyno's own when imperial units are chosen.</summary>
    public bool IsImperial { get; init; }

    /// <summary>Lower-case spellings after a typed number, which UnitsNet does not know or reads otherwise.</summary>
    public string[] Typed { get; init; } = [];

    /// <summary>Lower-case spellings as a column's unit, or at the end of its name.</summary>
    public string[] InColumns { get; init; } = [];

    /// <summary>Exact spellings after the number in a file's cell.</summary>
    public string[] InCells { get; init; } = [];
}
