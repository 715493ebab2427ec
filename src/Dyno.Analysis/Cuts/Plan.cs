using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Cuts;

/// <summary>One cut of a plan.</summary>
/// <param name="Values">What it sets, by option name, in Dyno's own units.</param>
/// <param name="Apply">
/// Lays those over the details in force, so that whatever the plan does not name can still be typed.
/// </param>
internal sealed record PlanRow(IReadOnlyDictionary<string, string?> Values, Func<CutDetails, CutDetails> Apply)
{
    public override string ToString() =>
        string.Join(
            ", ",
            Values.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key} {pair.Value}{UnitOf(pair.Key)}")
        );

    private static string UnitOf(string name) =>
        ConditionField.All.FirstOrDefault(field => field.Name == name)?.Dimension.Unit() switch
        {
            null or "" or "rpm" => "",
            "°" => "°",
            var unit => " " + unit,
        };
}

/// <summary>The cuts of an experiment, in the order in which to make them.</summary>
internal sealed record Plan(IReadOnlyList<PlanRow> Rows)
{
    public const int MostRows = 10_000;
}
