using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>One measured force in N, or a torque in N·m: offset + Σ gain × channel.</summary>
internal sealed record ForceComponent(Role Role, IReadOnlyList<(int Channel, double Gain)> Terms, double OffsetN)
{
    public string Symbol => Role.Symbol();

    /// <summary>The column or calibrated force that took the role.</summary>
    public ColumnChoice? Choice { get; init; }
}

/// <summary>The calibration matrix from a source's channels to forces. In turning the first is Fc.</summary>
internal sealed record ForceMap(IReadOnlyList<ForceComponent> Components, IReadOnlyList<Problem> Problems)
{
    public CuttingProcess Process { get; init; }

    public IReadOnlyList<string> Warnings => Problems.Messages();

    public IEnumerable<int> UsedChannels =>
        Components.SelectMany(force => force.Terms).Select(term => term.Channel).Distinct();

    public int? IndexOf(Role role)
    {
        for (var i = 0; i < Components.Count; i++)
        {
            if (Components[i].Role == role)
                return i;
        }

        return null;
    }

    /// <summary>Names one value for each component.</summary>
    public Forces ToForces(IReadOnlyList<double> values)
    {
        double? Value(Role role) => IndexOf(role) is { } i ? values[i] : null;
        return new Forces(Value(Role.Fc), Value(Role.Ft))
        {
            Ff = Value(Role.Ff),
            Fp = Value(Role.Fp),
            Ffn = Value(Role.Ffn),
            Torque = Value(Role.Torque),
        };
    }

    /// <exception cref="InputException">The columns cannot be matched to forces without guessing.</exception>
    public static ForceMap Resolve(ColumnSet columns, RigSettings settings)
    {
        var map = ChannelMap.Parse(settings.Map);
        var process = settings.Process;
        var roles = process.Roles();
        foreach (var (role, choice) in map.Where(pair => !roles.Contains(pair.Key)))
        {
            if (role is not (Role.Time or Role.Counter))
                throw new InputException("role-of-another-process", RoleAdvice.NotIn(process, role));
            RequireColumn(columns, choice.Column, Say.Setting("map"));
        }

        var choices = map.Where(pair => roles.Contains(pair.Key)).ToDictionary();
        AddRolesByName(choices, columns, settings);
        if (process == CuttingProcess.Turning && !choices.ContainsKey(Role.Fc))
            throw new InputException("no-cutting-force", RoleAdvice.ForTurning(columns));
        if (choices.Count == 0)
            throw new InputException("no-cutting-force", RoleAdvice.ForRotatingTool(process, columns));

        var factors = Factors(columns, settings);
        var doubtful = new List<(Channel Channel, Role Role)>();
        var components = roles
            .Where(choices.ContainsKey)
            .Select(role => Component(role, choices[role], columns, settings, doubtful))
            .Select(force =>
                force with
                {
                    Terms = [.. force.Terms.Select(term => (term.Channel, term.Gain * factors[term.Channel]))],
                }
            )
            .ToList();
        var warnings = doubtful
            .Where(each => factors[columns.Channels.ToList().IndexOf(each.Channel)] == 1)
            .GroupBy(each => (each.Channel.Unit, IsTorque: each.Role == Role.Torque), each => each.Channel.Name)
            .Select(same => RoleAdvice.OddUnit(same, same.Key.Unit, same.Key.IsTorque));
        return new ForceMap(components, [.. warnings]) { Process = process };
    }

    /// <summary>The setting <c>gains</c>, for each channel.</summary>
    public static double[] Factors(ColumnSet columns, RigSettings settings)
    {
        var factors = Enumerable.Repeat(1.0, columns.Channels.Count).ToArray();
        foreach (var (column, factor) in settings.Gains ?? new Dictionary<string, double>())
        {
            if (factor == 0)
            {
                throw new InputException(
                    "bad-value",
                    $"{Say.Setting("gains")} gives {column} the factor 0. Use another."
                );
            }
            factors[ChannelOf(columns, column, Say.Setting("gains"))] = factor;
        }

        return factors;
    }

    private static void AddRolesByName(Dictionary<Role, ColumnChoice> choices, ColumnSet columns, RigSettings settings)
    {
        var taken = choices.Values.Select(choice => ColumnSet.Find(columns.All, choice.Column)).ToHashSet();
        // Of tables side by side, only the one that holds the cutting force gives the other forces.
        var cutting = choices.TryGetValue(Role.Fc, out var fc)
            ? ColumnSet.Find(columns.All, fc.Column)
            : columns
                .ChannelColumns.Cast<int?>()
                .FirstOrDefault(i => i > columns.Time && ChannelMap.RoleOf(columns.All[i.Value].Name) == Role.Fc);
        if (cutting is { } force)
            taken.UnionWith(RepeatedTables.Outside(columns.All, force).Cast<int?>());

        // A column that is named for the thrust comes before Fz.
        var names = columns.All.Select(column => column.Name).Concat(settings.Calibration.Select(force => force.Name));
        var hasThrust = names.Any(name => ChannelMap.RoleOf(name) is Role.Ff or Role.Ft);
        Role? RoleOf(string name) =>
            hasThrust && ChannelMap.RoleOf(name) is null ? null : settings.Process.RoleOf(name);

        foreach (var role in settings.Process.Roles().Where(role => !choices.ContainsKey(role)))
        {
            var rivalled =
                role == Role.Ft
                    ? choices.ContainsKey(Role.Ff) || choices.ContainsKey(Role.Fp)
                    : role != Role.Fc && choices.ContainsKey(Role.Ft);
            var calibrated = settings
                .Calibration.Select(force => force.Name)
                .Where(name => RoleOf(name) == role && choices.Values.All(choice => choice.Column != name))
                .ToList();
            var named =
                calibrated.Count > 0
                    ? calibrated
                    : columns
                        .ChannelColumns.Where(i => !taken.Contains(i) && RoleOf(columns.All[i].Name) == role)
                        .Select(i => Invariant($"{i + 1}"))
                        .ToList();
            if (rivalled || named.Count == 0)
                continue;
            choices[role] = named is [var only]
                ? new ColumnChoice(only, Flipped: false)
                : throw new InputException(
                    "ambiguous-role",
                    $"More than one column is named for {role.Name()}. Choose "
                        + $"one{Say.OnCommandLine($" with {Say.Setting("map")}")}; the columns are {columns.Listing}."
                );
        }

        if (
            choices.Count == 0
            && settings.Process == CuttingProcess.Turning
            && Measured(columns) is [var first, var second]
            && columns.All[first].Name + columns.All[second].Name == ""
        )
        {
            choices[Role.Fc] = new ColumnChoice(Invariant($"{first + 1}"), Flipped: false);
            choices[Role.Ft] = new ColumnChoice(Invariant($"{second + 1}"), Flipped: false);
        }
    }

    public static List<int> Measured(ColumnSet columns) =>
        [.. columns.ChannelColumns.Where(i => !columns.All[i].IsSaturationFlag)];

    private static ForceComponent Component(
        Role role,
        ColumnChoice choice,
        ColumnSet columns,
        RigSettings settings,
        List<(Channel Channel, Role Role)> doubtful
    )
    {
        var sign = choice.Flipped ? -1 : 1;
        if (
            settings.Calibration.FirstOrDefault(row =>
                row.Name.Equals(choice.Column, StringComparison.OrdinalIgnoreCase)
            ) is
            { } calibrated
        )
        {
            var terms = calibrated.Gains.Select(gain =>
                (ChannelOf(columns, gain.Key, $"The calibration of {calibrated.Name}"), sign * gain.Value)
            );
            return new ForceComponent(role, [.. terms], sign * calibrated.OffsetN) { Choice = choice };
        }

        var index = ChannelOf(columns, choice.Column, Say.Setting("map"));
        var channel = columns.Channels[index];
        var size = role == Role.Torque ? TorqueUnits.NewtonMetres(channel) : ColumnUnits.Newtons(channel);
        if (size is null && !string.IsNullOrEmpty(channel.Unit))
            doubtful.Add((channel, role));
        return new ForceComponent(role, [(index, sign * (size ?? 1))], 0) { Choice = choice };
    }

    private static int ChannelOf(ColumnSet columns, string reference, Wording asker) =>
        columns.ChannelColumns.ToList().IndexOf(RequireColumn(columns, reference, asker)) is >= 0 and var channel
            ? channel
            : throw new InputException(
                "not-a-force",
                $"{asker} uses the column {reference} as a force, but it is the time or the counter. The columns are "
                    + $"{columns.Listing}."
            );

    private static int RequireColumn(ColumnSet columns, string reference, Wording asker) =>
        ColumnSet.Find(columns.All, reference)
        ?? throw new InputException(
            "unknown-column",
            $"{asker} names the column '{reference}', which matches no single column. The columns are "
                + $"{columns.Listing}."
        );
}
