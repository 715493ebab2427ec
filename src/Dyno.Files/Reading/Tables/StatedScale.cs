using System.Text.RegularExpressions;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Reading.Tables;

/// <summary>
/// A title that gives the size of a count: "Counts per Unit Force: 1000000" or "Scale: 0.02 N/count". The values stay
/// counts, and their unit becomes that size, so a calibration of the user's own still applies to them.
/// </summary>
internal static partial class StatedScale
{
    private const RegexOptions Loose =
        RegexOptions.IgnoreCase
        | RegexOptions.CultureInvariant
        | RegexOptions.IgnorePatternWhitespace
        | RegexOptions.ExplicitCapture;

    /// <summary>Gives the columns of force their unit, and returns what the user should know of it.</summary>
    public static Problem? Apply(List<Channel> columns, TableShape shape)
    {
        if (shape.Titles.Count == 0)
            return null;
        var titles = shape.Titles.Select(row => string.Join(' ', row.Cells).Trim()).Where(t => t.Length < 300).ToList();
        var stating = titles.FindAll(title => Scale().IsMatch(title) && !Torque().IsMatch(title));
        if (stating.Count == 0)
            return null;
        var counted = Enumerable.Range(0, columns.Count).Where(c => HoldsCounts(columns[c], shape, c)).ToList();
        var quoted = Cell.Shorten(stating[0]);
        var usual = titles.Select(title => ForceUnit().Match(title)).FirstOrDefault(match => match.Success);
        string? Own(int c) => stating.Find(title => Words().Split(title).Contains(columns[c].Name));
        var shared = stating is [var only] && !counted.Exists(c => Own(c) is not null) ? only : null;
        var units = counted.ConvertAll(c => (Own(c) ?? shared) is { } title ? UnitIn(title, usual) : null);
        if (units.TrueForAll(unit => unit is null))
        {
            return new Problem(
                "scale-not-applied",
                $"The header says \"{quoted}\", and the values were read unchanged. If they are counts, add the "
                    + $"size of one count to each heading, as in Fc [0.01 N], or add a calibration."
            );
        }

        var scaled = counted.Zip(units).Where(pair => pair.Second is not null).ToList();
        foreach (var (c, unit) in scaled)
            columns[c] = columns[c] with { Unit = unit };
        var listed = string.Join(", ", scaled.Select(pair => $"{columns[pair.First].Name} in {pair.Second}"));
        return new Problem(
            "scaled-counts",
            $"The header says \"{quoted}\", so the forces were read as counts: {listed}. If they are forces already, "
                + $"add their unit to the headings, as in Fc [N]."
        );
    }

    private static bool HoldsCounts(Channel column, TableShape shape, int c) =>
        shape.Kinds[c] == CellKind.Number
        && (column.Unit is null ? ColumnUnits.Newtons(column) is null : CountUnit().IsMatch(column.Unit))
        && (
            ChannelMap.RoleOf(column.Name) is { } role
                ? role is not (Role.Time or Role.Counter)
                : Force().IsMatch(column.Name)
        )
        && shape.Data.All(row => !row[c].AsSpan().ContainsAny('.', ','));

    private static string? UnitIn(string title, Match? usual)
    {
        var scale = Scale().Match(title);
        var numbers = Number().Matches(title);
        var unit = new[] { scale.Groups["unit"].Value, usual?.Groups["unit"].Value }.FirstOrDefault(name =>
            ColumnUnits.Newtons(new Channel("", name)) is not null
        );
        if (unit is null || numbers is not [{ Value: var text }])
            return null;
        var mark = text.AsSpan().ContainsAny('.', ',') ? Cell.MarkShownBy(text) : '.';
        if (mark is null || Cell.Number(text, mark.Value) is not (> 0 and var number))
            return null;
        return Invariant($"{(scale.Groups["inverse"].Success ? 1 / number : number):G15} {unit}");
    }

    [GeneratedRegex(
        """
            \b(?<inverse>counts?|lsb|digits?|ticks)([\ _]per[\ _]|\ pro\ |\ ?/\ ?)(unit[\ _])?(?<unit>[a-z]+)
            |(?<unit>[a-z]+)([\ _]per[\ _]|\ pro\ |\ ?/\ ?)(count|lsb|digit|bit)\b
            |\b1\ (count|lsb|digit)\ *=\ *[0-9.,e-]+\ *(?<unit>[a-z]+)
            |\b(scale|scaling|calibration)[\ _]?factor|\bskalierung
            """,
        Loose
    )]
    private static partial Regex Scale();

    [GeneratedRegex(@"(?<![\w.,])(?!1\ (count|lsb|digit))[0-9]+([.,][0-9]+)*(e[-+]?[0-9]+)?(?![0-9])", Loose)]
    private static partial Regex Number();

    [GeneratedRegex(@"^(force[\ _]units?|units?|einheit)\W+(?<unit>[a-z]+)", Loose)]
    private static partial Regex ForceUnit();

    [GeneratedRegex(@"torque|moment|\bn[-.·]?m\b|\brev|\bsec|\bmm\b", Loose)]
    private static partial Regex Torque();

    [GeneratedRegex(@"^(f[xyz0-9]?\b|f[xyz]|force|load|kraft|weight|raw|counts)", Loose)]
    private static partial Regex Force();

    [GeneratedRegex(@"^(counts?|lsb|digits?|raw)$", Loose)]
    private static partial Regex CountUnit();

    [GeneratedRegex(@"\W+")]
    private static partial Regex Words();
}
