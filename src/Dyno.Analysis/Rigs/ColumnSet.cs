using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>A source's columns, sorted into its clock and its channels.</summary>
internal sealed class ColumnSet
{
    public ColumnSet(IReadOnlyList<Channel> all, int? time, int? counter, double ticksPerSecond)
    {
        All = all;
        Time = time;
        Counter = counter;
        TicksPerSecond = ticksPerSecond;
        ChannelColumns = [.. Enumerable.Range(0, all.Count).Except(ClockColumns)];
        Channels = [.. ChannelColumns.Select(column => all[column] with { Name = NameOf(column) })];
    }

    public IReadOnlyList<Channel> All { get; }

    public int? Time { get; }

    public int? Counter { get; }

    public double TicksPerSecond { get; }

    public IEnumerable<int> ClockColumns => new[] { Time, Counter }.OfType<int>();

    /// <summary>For each channel, its index in <see cref="All"/>.</summary>
    public IReadOnlyList<int> ChannelColumns { get; }

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>The columns by number and name, for a message.</summary>
    public string Listing =>
        string.Join(
            ", ",
            All.Select((column, i) => Invariant($"{i + 1} {(column.Name.Length > 0 ? column.Name : "(unnamed)")}"))
        );

    /// <summary>
    /// A clock column that the map names and the source lacks is left out here; <see cref="ForceMap"/> reports it.
    /// </summary>
    public static ColumnSet Resolve(SourceLayout layout, RigSettings settings)
    {
        var map = ChannelMap.Parse(settings.Map);
        var columns = layout.Columns;
        var taken = map.Values.Select(choice => Find(columns, choice.Column)).ToHashSet();
        int? Column(Role role, int? byFormat) =>
            map.TryGetValue(role, out var choice)
                ? Find(columns, choice.Column)
                : Enumerable
                    .Range(0, columns.Count)
                    .Select(i => (int?)i)
                    .FirstOrDefault(i =>
                        !taken.Contains(i)
                        && (byFormat is null ? ChannelMap.RoleOf(columns[i!.Value].Name) == role : i == byFormat)
                    );

        var time = map.ContainsKey(Role.Time)
            ? Column(Role.Time, null)
            : (
                map.TryGetValue(Role.Fc, out var fc) && Find(columns, fc.Column) is { } force
                    ? RepeatedTables.TimeOf(columns, force)
                    : null
            )
                ?? (
                    layout.TimeColumn is null
                        ? TimeByName(columns, taken, hasRate: (settings.RateHz ?? layout.RateHz) is not null)
                        : Column(Role.Time, layout.TimeColumn)
                );
        var ticks = ColumnUnits.TicksPerSecond(settings.TimeUnit)
            ?? (time is { } found ? ColumnUnits.TicksPerSecond(columns[found]) : null);
        return new ColumnSet(columns, time, Column(Role.Counter, null), ticks ?? 1);
    }

    /// <summary>
    /// The index of the column with this name or 1-based number. The name may carry its unit, as in the file.
    /// </summary>
    public static int? Find(IReadOnlyList<Channel> columns, string reference)
    {
        if (int.TryParse(reference, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return number >= 1 && number <= columns.Count ? number - 1 : null;
        static string Loose(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        Func<Channel, int, bool>[] tests =
        [
            (column, _) => column.Name == reference,
            (column, _) => column.Name.Equals(reference, StringComparison.OrdinalIgnoreCase),
            (column, _) =>
                Loose(reference).Length > 0
                && (Loose(column.Name) == Loose(reference) || Loose(column.Name + column.Unit) == Loose(reference)),
            (column, i) => column.Name.Length == 0 && reference.Equals(Unnamed(i), StringComparison.OrdinalIgnoreCase),
        ];
        var matches = tests
            .Select(test => Enumerable.Range(0, columns.Count).Where(i => test(columns[i], i)).ToList())
            .FirstOrDefault(found => found.Count > 0);
        return matches is [var only] ? only : null;
    }

    /// <summary>
    /// T gives way to a plainer name, and is a temperature in any unit but a time's. Rarer names count without a rate.
    /// </summary>
    private static int? TimeByName(IReadOnlyList<Channel> columns, HashSet<int?> taken, bool hasRate)
    {
        int Rank(Channel column) =>
            column switch
            {
                { Name: "T" or "t", Unit: not (null or "") } when ColumnUnits.TicksPerSecond(column) is null => 0,
                { Name: "T", Unit: null or "" } => 2,
                _ when ChannelMap.RoleOf(column.Name) == Role.Time => 3,
                _ => !hasRate && RepeatedTables.Stem(column.Name) is { Length: > 1 } stem && ChannelMap.MayBeTime(stem)
                    ? 1
                    : 0,
            };
        return Enumerable
            .Range(0, columns.Count)
            .Where(i => !taken.Contains(i) && Rank(columns[i]) > 0)
            .Select(i => (int?)i)
            .MaxBy(i => Rank(columns[i!.Value]));
    }

    private static string Unnamed(int column) => Invariant($"ch{column + 1}");

    public string NameOf(int column) => All[column].Name.Length > 0 ? All[column].Name : Unnamed(column);
}
