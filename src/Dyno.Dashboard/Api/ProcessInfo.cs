using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Files.Units;

namespace Dyno.Dashboard.Api;

/// <summary>What a channel can measure, and the key of the result that it gives, if it has its own.</summary>
internal sealed record RoleInfo(Role Name, string Symbol, string Label, Dimension Dimension, string? Result);

/// <summary>What a process takes and gives, by the names and keys of <see cref="Fields"/>.</summary>
internal sealed record ProcessInfo(
    IReadOnlyList<string> Conditions,
    IReadOnlyList<string> UsualConditions,
    IReadOnlyList<string> Directions,
    IReadOnlyList<RoleInfo> Roles,
    IReadOnlyList<ResultInfo> Results,
    IReadOnlyList<string> Headline
)
{
    public static ProcessInfo Of(CuttingProcess process)
    {
        var mills = process == CuttingProcess.Milling;
        var conditions = ConditionField.Of(process).Select(condition => condition.Name);
        return new(
            [.. mills ? conditions.Append("direction") : conditions],
            Usual(process),
            mills ? [.. Words.Choices<MillingDirection>()] : [],
            [.. process.Roles().Select(role => Describe(role, process))],
            [
                .. process
                    .Results()
                    .Select(result => new ResultInfo(
                        result.Key,
                        result.Symbol,
                        result.Label,
                        result.Dimension,
                        process.PerSample().Any(sample => sample.Field.Key == result.Key)
                    )),
            ],
            [.. process.Headline().Select(result => result.Key)]
        );
    }

    private static string[] Usual(CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => ["diameter", "teeth", "rpm", "tooth-feed", "depth", "radial-width", "direction"],
            CuttingProcess.Drilling => ["diameter", "rpm", "feed"],
            _ => ["rake", "feed", "depth", "speed", "rpm", "diameter"],
        };

    private static RoleInfo Describe(Role role, CuttingProcess process)
    {
        var result = process.Measured().Where(each => each.Role == role).Select(each => each.Sample.Field).ToList();
        var label =
            result is [var own] ? own.Label
            : role == Role.Ff ? "Feed force"
            : "Passive force";
        return new(role, role.Symbol(), label, role.Measures(), result.FirstOrDefault()?.Key);
    }
}
