namespace Dyno.Files.Reading;

/// <summary>What the user says about a file that does not say it itself.</summary>
internal sealed record ReadOptions
{
    /// <summary>'.' or ',', from <c>--decimal point|comma</c>.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>A name or a code page number, from <c>--encoding</c>. A byte-order mark overrules it.</summary>
    public string? Encoding { get; init; }

    /// <summary>A workbook's sheet or a TDMS file's group, by name or number, from <c>--sheet</c>.</summary>
    public string? Sheet { get; init; }

    /// <summary>The words that stand for no reading, from <c>--missing</c>. Its numbers are cleared later.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];
}
