using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>One measured force in N: offset + Σ gain × channel.</summary>
internal sealed record ForceComponent(Role Role, IReadOnlyList<(int Channel, double Gain)> Terms, double OffsetN)
{
    public string Symbol => Role.ToString();

    /// <summary>The column or calibrated force that took the role.</summary>
    public ColumnChoice? Choice { get; init; }
}

/// <summary>The calibration matrix from a source's channels to forces. The first component is always Fc.</summary>
internal sealed record ForceMap(IReadOnlyList<ForceComponent> Components, IReadOnlyList<Problem> Problems)
{
    private static readonly Role[] ForceRoles = [Role.Fc, Role.Ft, Role.Ff, Role.Fp];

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
        return new Forces(values[0], Value(Role.Ft)) { Ff = Value(Role.Ff), Fp = Value(Role.Fp) };
    }

    /// <exception cref="InputException">The columns cannot be matched to forces without guessing.</exception>
    public static ForceMap Resolve(ColumnSet columns, RigSettings settings)
    {
        var map = ChannelMap.Parse(settings.Map);
        foreach (var (_, choice) in map.Where(pair => !ForceRoles.Contains(pair.Key)))
            RequireColumn(columns, choice.Column, Say.Setting("map"));

        var choices = map.Where(pair => ForceRoles.Contains(pair.Key)).ToDictionary();
        AddRolesByName(choices, columns, settings);
        if (!choices.ContainsKey(Role.Fc))
            throw new InputException("no-cutting-force", AskForMap(columns));

        var factors = Factors(columns, settings);
        var doubtful = new List<Channel>();
        var components = ForceRoles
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
            .Where(channel => factors[columns.Channels.ToList().IndexOf(channel)] == 1)
            .GroupBy(channel => channel.Unit, channel => channel.Name)
            .Select(same => new Problem(
                "unit-not-a-force",
                $"The unit of {string.Join(", ", same)} is {same.Key}, which is no force. The values are "
                    + $"taken as newtons; add a calibration if they are not."
            ));
        return new ForceMap(components, [.. warnings]);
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

        foreach (var role in ForceRoles.Where(role => !choices.ContainsKey(role)))
        {
            var rivalled =
                role == Role.Ft
                    ? choices.ContainsKey(Role.Ff) || choices.ContainsKey(Role.Fp)
                    : role != Role.Fc && choices.ContainsKey(Role.Ft);
            var calibrated = settings
                .Calibration.Select(force => force.Name)
                .Where(name => ChannelMap.RoleOf(name) == role && choices.Values.All(choice => choice.Column != name))
                .ToList();
            var named =
                calibrated.Count > 0
                    ? calibrated
                    : columns
                        .ChannelColumns.Where(i => !taken.Contains(i) && ChannelMap.RoleOf(columns.All[i].Name) == role)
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
            && Measured(columns) is [var first, var second]
            && columns.All[first].Name + columns.All[second].Name == ""
        )
        {
            choices[Role.Fc] = new ColumnChoice(Invariant($"{first + 1}"), Flipped: false);
            choices[Role.Ft] = new ColumnChoice(Invariant($"{second + 1}"), Flipped: false);
        }
    }

    private static List<int> Measured(ColumnSet columns) =>
        [.. columns.ChannelColumns.Where(i => !columns.All[i].IsSaturationFlag)];

    private static ForceComponent Component(
        Role role,
        ColumnChoice choice,
        ColumnSet columns,
        RigSettings settings,
        List<Channel> doubtful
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
        var newtons = ColumnUnits.Newtons(channel);
        if (newtons is null && !string.IsNullOrEmpty(channel.Unit))
            doubtful.Add(channel);
        return new ForceComponent(role, [(index, sign * (newtons ?? 1))], 0) { Choice = choice };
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

    /// <summary>A map alone would take counts or volts for newtons.</summary>
    private static Wording AskForCalibration(List<Channel> measured)
    {
        var units = measured.Select(channel => channel.Unit).Distinct().ToList();
        if (units is not [{ Length: > 0 } unit] || ColumnUnits.Newtons(measured[0]) is not null)
            return Say.Text("");
        return $"The channels are in {unit}, so newtons need a "
            + $"calibration{Say.OnCommandLine($", which dyno calibrate measures")}. ";
    }

    private static Wording AskForMap(ColumnSet columns)
    {
        string Reference(int i) =>
            columns.All[i].Name is { Length: > 0 } name && name.All(char.IsLetterOrDigit)
                ? name
                : Invariant($"{i + 1}");
        var measured = Measured(columns);
        var forces = measured.FindAll(i => ColumnUnits.Newtons(columns.All[i]) is not null);
        var names = (forces.Count > 0 ? forces : measured).ConvertAll(Reference);
        string? Axis(string axis) => names.Find(name => name.Equals(axis, StringComparison.OrdinalIgnoreCase));
        Wording example = (Axis("Fx"), Axis("Fy"), Axis("Fz"), names) switch
        {
            ({ } x, { } y, { } z, _) => $"fc={z},ff={x},fp={y}",
            (_, _, _, ["1", "2", "3", ..]) when names.Count < columns.All.Count => $"fc=1,ff=2,fp=3",
            (_, _, _, ["1", "2", "3", ..]) when columns.All[0].Name == "" =>
                $"time=1,fc=2,ft=3 or {Say.Setting("map")} fc=1,ff=2,fp=3",
            (_, _, _, [var a, var b, ..]) => $"fc={a},ft={b}",
            _ => $"fc={names.FirstOrDefault() ?? "2"}",
        };
        return AskForCalibration(measured.ConvertAll(i => columns.All[i]))
            + $"Which column is the cutting force depends on the mounting. The columns are {columns.Listing}. "
            + $"Say which{Say.OnCommandLine($", for example: {Say.Setting("map")} {example}", $".")}";
    }
}
