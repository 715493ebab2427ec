namespace Dyno.Files.Units;

/// <summary>The headings that people give to columns of conditions, besides option names and JSON keys.</summary>
internal static class Headings
{
    public const string File = "file";
    public const string Life = "life";

    private static readonly Dictionary<string, string> Synonyms = new (string Name, string Others)[]
    {
        (File, "file filename file-name path source"),
        (Life, "life tool-life"),
        ("rake", "alpha rake-angle"),
        ("uncut", "t0 h uncut-thickness uncut-chip-thickness"),
        ("width", "w b width-of-cut"),
        ("speed", "v vc cutting-speed"),
        ("feed", "f feed-per-revolution"),
        ("depth", "ap depth-of-cut"),
        ("approach", "approach-angle"),
        ("rpm", "n spindle-speed"),
        ("chip", "tc chip-thickness"),
        ("flank-wear", "vb"),
        ("notes", "note comment comments remarks"),
    }
        .SelectMany(entry => entry.Others.Split(' ').Select(other => (other, entry.Name)))
        .ToDictionary();

    /// <summary>The option name that a heading stands for, or <see cref="File"/> or <see cref="Life"/>.</summary>
    public static string? NameOf(string heading)
    {
        var dashed = Words.Dashed(string.Join('-', heading.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        return Synonyms.GetValueOrDefault(dashed) ?? DetailsEdit.NameOf(dashed);
    }
}
