using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Dashboard.Api.Rig;

/// <summary>
/// Something that can take a role: a column of the source, or a force of the calibration, which has no number.
/// </summary>
/// <param name="Reference">What stands for it in a map.</param>
/// <param name="Column">From 1.</param>
/// <param name="Name">For people.</param>
/// <param name="Unit">As the source gives it.</param>
/// <param name="Trace">Its recent means, before zero and sign. Empty for the time and the counter.</param>
internal sealed record RigColumn(string Reference, int? Column, string Name, string? Unit, double?[] Trace)
{
    public Role? Role { get; init; }

    public bool Flipped { get; init; }

    /// <summary>The calibrated forces that are made from this column.</summary>
    public IReadOnlyList<string> Feeds { get; init; } = [];

    /// <summary>
    /// The roles are those of <paramref name="rig"/>, which the recording takes only with its next sample.
    /// </summary>
    public static IReadOnlyList<RigColumn> Of(RecordingSetup setup, RigSettings rig, double[][] means)
    {
        var all = setup.Columns.All;
        var traces = setup.Columns.ChannelColumns.Zip(means).ToDictionary();
        var roles = Roles(setup, rig);
        bool IsCalibrated(string name) => rig.Calibration.Any(force => Same(force.Name, name));
        RigColumn WithRole(RigColumn column, Func<string, bool> isMeant) =>
            roles.FirstOrDefault(pair => isMeant(pair.Value.Column)) is { Value: { } choice } taken
                ? column with
                {
                    Role = taken.Key,
                    Flipped = choice.Flipped,
                }
                : column;

        // A name survives a firmware that adds a column, so it is preferred wherever a map can hold it.
        string Reference(int i) =>
            all[i].Name is [var first, ..] name
            && char.IsLetter(first)
            && name.All(c => char.IsLetterOrDigit(c) || c == '_')
            && ColumnSet.Find(all, name) == i
            && !IsCalibrated(name)
                ? name
                : Invariant($"{i + 1}");
        double[] Calibrated(CalibratedForce force) =>
            force.Gains.Aggregate(
                Enumerable.Repeat(force.OffsetN, means.FirstOrDefault()?.Length ?? 0).ToArray(),
                (sum, gain) =>
                    [
                        .. sum.Zip(traces.GetValueOrDefault(ColumnSet.Find(all, gain.Key) ?? -1, []), (a, b) =>
                            a + gain.Value * b
                        ),
                    ]
            );
        return
        [
            .. all.Select(
                (column, i) =>
                    WithRole(
                        new(
                            Reference(i),
                            i + 1,
                            column.Name is "" ? Invariant($"ch{i + 1}") : column.Name,
                            column.Unit,
                            Short(traces.GetValueOrDefault(i, []))
                        )
                        {
                            Feeds =
                            [
                                .. rig
                                    .Calibration.Where(force =>
                                        force.Gains.Keys.Any(key => ColumnSet.Find(all, key) == i)
                                    )
                                    .Select(force => force.Name),
                            ],
                        },
                        meant => !IsCalibrated(meant) && ColumnSet.Find(all, meant) == i
                    )
            ),
            .. rig.Calibration.Select(force =>
                WithRole(
                    new(
                        force.Name,
                        null,
                        force.Name,
                        ChannelMap.UnitOfCalibrated(force.Name),
                        Short(Calibrated(force))
                    ),
                    meant => Same(meant, force.Name)
                )
            ),
        ];
    }

    /// <summary>The recording as it would be with these settings.</summary>
    public static RecordingSetup Under(RecordingSetup setup, RigSettings rig) =>
        new(ColumnSet.Resolve(new SourceLayout(setup.Columns.All), rig), setup.RateHz, setup.RateSource, rig);

    /// <summary>Those that the map gives, and those that follow from the columns' names.</summary>
    private static Dictionary<Role, ColumnChoice> Roles(RecordingSetup setup, RigSettings rig)
    {
        var roles = ChannelMap.Parse(rig.Map).ToDictionary();
        var next = Under(setup, rig);
        foreach (var force in next.Forces?.Components ?? [])
            roles[force.Role] = force.Choice!;
        if (next.Columns.Time is { } time)
            roles[Analysis.Rigs.Role.Time] = new(Invariant($"{time + 1}"), Flipped: false);
        if (next.Columns.Counter is { } counter)
            roles[Analysis.Rigs.Role.Counter] = new(Invariant($"{counter + 1}"), Flipped: false);
        return roles;
    }

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static double?[] Short(double[] values) =>
        Array.ConvertAll(values, value => double.IsFinite(value) ? PlotColumns.Short(value) : null);
}
