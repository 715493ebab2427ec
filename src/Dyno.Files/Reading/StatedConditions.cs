using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;
using Dyno.Files.Writing;

namespace Dyno.Files.Reading;

/// <summary>Joins the conditions that a file states with those that a person gave, which have the last word.</summary>
internal static class StatedConditions
{
    /// <exception cref="InputException">Together they are impossible.</exception>
    public static CutDetails Under(CutDetails given, IReadOnlyDictionary<string, string?> stated, Action<Problem> warn)
    {
        var withStated = DetailsEdit.Merge(given, stated);
        CutDetails joined;
        try
        {
            joined = DetailsEdit.Apply(withStated, Texts(given));
        }
        catch (InputException refusal)
        {
            throw refusal.Reworded($"With the conditions that the file holds: {refusal.Problem}");
        }

        var used = Texts(joined);
        foreach (var (key, value) in Texts(DetailsEdit.Merge(new(), stated)))
        {
            if (used.GetValueOrDefault(key) == value)
                continue;
            warn(
                new Problem(
                    "overruled-condition",
                    $"The file says that {key} is {Cell.Shorten(value!)}. Your settings are used instead."
                )
            );
        }
        return joined;
    }

    private static Dictionary<string, string?> Texts(CutDetails details) =>
        Exports.About(details).ToDictionary(pair => pair.Name, string? (pair) => pair.Value);
}
