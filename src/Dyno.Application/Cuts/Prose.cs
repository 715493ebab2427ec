using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Files.Units;

namespace Dyno.Application.Cuts;

/// <summary>Parts of the descriptions of undo steps.</summary>
internal static class Prose
{
    private const int MostNamed = 5;

    /// <summary>An option's name or a JSON key as it reads in a sentence: "rake" for rake_deg.</summary>
    public static string Detail(string key)
    {
        var name = DetailsEdit.NameOf(key) ?? key;
        return name == "excluded" ? "exclusion" : name.Replace('-', ' ');
    }

    public static string Named(List<Cut> cuts) =>
        cuts.Count > MostNamed
            ? Plural.Of(cuts.Count, "cut")
            : (cuts.Count == 1 ? "cut " : "cuts ") + Listed(cuts.ConvertAll(cut => Invariant($"{cut.Id}")));

    public static string Listed(List<string> words) =>
        words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} and {words[^1]}";
}
