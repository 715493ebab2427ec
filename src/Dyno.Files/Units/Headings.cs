namespace Dyno.Files.Units;

/// <summary>The headings that people give to columns of conditions, besides option names and JSON keys.</summary>
internal static class Headings
{
    public const string File = "file";
    public const string Life = "life";

    private static readonly Dictionary<string, string> Synonyms = new (string Name, string Others)[]
    {
        (File, "file filename file-name path source datei dateiname"),
        (Life, "life tool-life standzeit"),
        ("rake", "alpha rake-angle spanwinkel"),
        ("uncut", "t0 h uncut-thickness uncut-chip-thickness spanungsdicke"),
        ("width", "w b width-of-cut spanungsbreite"),
        ("speed", "v vc cutting-speed schnittgeschwindigkeit"),
        ("feed", "f feed-per-revolution vorschub"),
        ("depth", "ap depth-of-cut axial-depth axial-depth-of-cut schnitttiefe"),
        ("tooth-feed", "fz feed-per-tooth chip-load zahnvorschub"),
        ("radial-width", "ae radial-depth radial-depth-of-cut eingriffsbreite"),
        ("teeth", "flutes number-of-teeth zähnezahl"),
        ("point-angle", "spitzenwinkel"),
        ("approach", "approach-angle einstellwinkel"),
        ("rpm", "n spindle-speed drehzahl"),
        ("chip", "tc chip-thickness spandicke"),
        ("flank-wear", "vb"),
        ("diameter", "durchmesser"),
        ("material", "werkstoff"),
        ("tool", "werkzeug"),
        ("notes", "note comment comments remarks bemerkung kommentar"),
    }
        .SelectMany(entry => entry.Others.Split(' ').Select(other => (other, entry.Name)))
        .ToDictionary();

    /// <summary>The option name that a heading stands for, or <see cref="File"/> or <see cref="Life"/>.</summary>
    public static string? NameOf(string heading)
    {
        // With a capital it is the force along z, not the feed per tooth.
        if (heading.Trim() is "Fz" or "FZ")
            return null;
        var dashed = Words.Dashed(string.Join('-', heading.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        return Synonyms.GetValueOrDefault(dashed) ?? DetailsEdit.NameOf(dashed);
    }
}
