using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Rigs;

internal enum Role
{
    Fc,
    Ft,
    Ff,
    Ffn,
    Fp,
    Torque,
    Time,
    Counter,
}

/// <summary>A column's name or 1-based number, and whether its sign is flipped.</summary>
internal sealed record ColumnChoice(string Column, bool Flipped);

/// <summary>The setting <c>map</c>, and the column names that stand for a role without it.</summary>
internal static class ChannelMap
{
    private static readonly Dictionary<Role, string[]> Names = new()
    {
        [Role.Fc] = ["fc", "cuttingforce", "cutting", "fcut", "schnittkraft", "hauptschnittkraft"],
        [Role.Ft] = ["ft", "thrustforce", "thrust"],
        [Role.Ff] = ["ff", "feedforce", "vorschubkraft"],
        [Role.Fp] = ["fp", "passiveforce", "passivkraft", "rückkraft", "rueckkraft", "abdrängkraft"],
        [Role.Ffn] = ["ffn", "feednormalforce", "vorschubnormalkraft"],
        [Role.Torque] = ["torque", "drehmoment", "schnittmoment", "mz", "mc"],
        [Role.Time] =
        [
            "time",
            "t",
            "timestamp",
            "elapsed",
            "elapsedtime",
            "seconds",
            "millis",
            "micros",
            "ms",
            "us",
            "zeit",
            "tiempo",
            "temps",
        ],
        [Role.Counter] = ["counter", "count", "seq", "sequence", "sample", "index"],
    };

    private static readonly string[] RarerTimes =
    [
        .. "unix unixtime unixtimestamp epoch epochtime datetime stamp ts nanos uptime runtime".Split(' '),
        .. "reltime relativetime timeelapsed sampletime hours minutes milliseconds microseconds nanoseconds".Split(' '),
        .. "zeitstempel uhrzeit messzeit laufzeit versuchszeit sekunden".Split(' '),
    ];

    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    public static string Symbol(this Role role) => role == Role.Torque ? "M" : role.ToString();

    public static Dimension Measures(this Role role) => role == Role.Torque ? Dimension.Torque : Dimension.Force;

    /// <summary>A row of the calibration gives newtons, unless it is named for a torque.</summary>
    public static string UnitOfCalibrated(string name) => (RoleOf(name)?.Measures() ?? Dimension.Force).Unit();

    /// <summary>What is measured in a process, in the order of its force map.</summary>
    public static IReadOnlyList<Role> Roles(this CuttingProcess process) =>
        process switch
        {
            CuttingProcess.Milling => [Role.Ff, Role.Ffn, Role.Fp],
            CuttingProcess.Drilling => [Role.Ff, Role.Torque],
            _ => [Role.Fc, Role.Ft, Role.Ff, Role.Fp],
        };

    public static IReadOnlyDictionary<Role, ColumnChoice> Parse(string? map) =>
        Parse(map, Enum.GetValues<Role>().ToDictionary(Name, StringComparer.OrdinalIgnoreCase));

    /// <summary>Reads <c>role=column</c> pairs, with these roles by name.</summary>
    public static IReadOnlyDictionary<TRole, ColumnChoice> Parse<TRole>(
        string? map,
        IReadOnlyDictionary<string, TRole> roles
    )
        where TRole : notnull
    {
        var choices = new Dictionary<TRole, ColumnChoice>();
        foreach (
            var pair in (map ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        )
        {
            if (
                pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var column]
                || column.TrimStart('-', '+').Length == 0
            )
            {
                throw new InputException(
                    "bad-map",
                    $"{Say.Setting("map")} has '{pair}', which is not role=column. Write it like fc=Fz,ff=-Fx,fp=3."
                );
            }

            if (!roles.TryGetValue(name, out var role))
            {
                throw new InputException(
                    "unknown-role",
                    $"{Say.Setting("map")} has the unknown role '{name}'. The roles are "
                        + $"{string.Join(", ", roles.Keys)}."
                );
            }
            if (
                !choices.TryAdd(
                    role,
                    new ColumnChoice(column[0] is '-' or '+' ? column[1..].Trim() : column, column[0] == '-')
                )
            )
            {
                throw new InputException("role-twice", $"{Say.Setting("map")} gives {name} twice.");
            }
        }

        return choices;
    }

    /// <summary>Refuses what is wrong with a map whatever the columns are.</summary>
    public static void Check(string map)
    {
        var roles = Parse(map);
        if (roles.ContainsKey(Role.Ft) && (roles.ContainsKey(Role.Ff) || roles.ContainsKey(Role.Fp)))
        {
            throw new InputException(
                "thrust-twice",
                $"{Say.Setting("map")} gives both ft and its components ff or fp. Leave one out."
            );
        }

        if (
            roles.GroupBy(role => role.Value.Column, StringComparer.Ordinal).FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new InputException(
                "column-twice",
                $"{Say.Setting("map")} uses the column {twice.Key} for both "
                    + $"{string.Join(" and ", twice.Select(r => r.Key.Name()))}."
            );
        }
    }

    /// <summary>The role that a name such as <c>Fc</c>, <c>fc_kN</c> or <c>Time</c> stands for.</summary>
    public static Role? RoleOf(string name)
    {
        var role = Exactly(name);
        // The h of Fc_h is more likely "horizontal" than hours.
        if (role is not (null or Role.Time) && name.EndsWith("_h", StringComparison.OrdinalIgnoreCase))
            return null;

        // A word with its symbol, as in "Schnittkraft Fc" and "Zeit t".
        return role
            ?? (
                ColumnUnits.WithoutSuffix(name).Split(' ', 2) is [var word, var symbol]
                && (Exactly(word) == Exactly(symbol) || word is "Kraft" or "Force")
                    ? Exactly(symbol)
                    : null
            );
    }

    /// <summary>A drill's thrust lies along its feed, and along the z axis of every dynamometer made for it.</summary>
    public static Role? RoleOf(this CuttingProcess process, string name) =>
        process == CuttingProcess.Drilling && (RoleOf(name) == Role.Ft || Bare(name) == "fz") ? Role.Ff : RoleOf(name);

    /// <summary>Whether a name may stand for the time, if no column is plainly named so.</summary>
    public static bool MayBeTime(string name) => RoleOf(name) == Role.Time || RarerTimes.Contains(Bare(name));

    private static Role? Exactly(string name)
    {
        var bare = Bare(name);
        return Names.Where(role => role.Value.Contains(bare)).Select(role => (Role?)role.Key).FirstOrDefault();
    }

    private static string Bare(string name) =>
        string.Concat(ColumnUnits.WithoutSuffix(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
