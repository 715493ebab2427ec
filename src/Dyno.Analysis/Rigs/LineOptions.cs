namespace Dyno.Analysis.Rigs;

/// <summary>What the user says about a device's lines, from a port or in a file.</summary>
internal sealed record LineOptions
{
    public char? DecimalMark { get; init; }

    /// <summary>A regular expression whose named groups are the channels.</summary>
    public string? Pattern { get; init; }

    /// <summary>The device's own words for no reading.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];
}
