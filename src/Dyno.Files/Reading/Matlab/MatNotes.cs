using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;
using Dyno.Files.Units;

namespace Dyno.Files.Reading.Matlab;

/// <summary>The names, units, rate and conditions that a file gives for the chosen variables.</summary>
internal sealed class MatNotes
{
    private static readonly string[] RateNames =
    [
        "fs",
        "fshz",
        "rate",
        "ratehz",
        "srate",
        "samplerate",
        "samplingrate",
        "samplingfrequency",
    ];
    private static readonly string[] StepNames = ["dt", "dts", "sampletime", "sampleinterval"];
    private static readonly string[] HeadingLists = ["names", "channels", "channelnames", "labels", "colheaders"];

    private readonly MatGroup group;
    private readonly ILookup<string, MatText> texts;
    private readonly List<MatVariable> singles;

    public MatNotes(MatContents contents, MatGroup group)
    {
        this.group = group;
        texts = contents.Variables.OfType<MatText>().ToLookup(text => text.Path);

        // The rate of run2 says nothing about run1.
        var own = group.Members.SelectMany(member => Ancestors(member.Path)).ToHashSet();
        var foreign = contents
            .Variables.OfType<MatNumbers>()
            .Where(numbers => numbers.Count > SourceLayout.MaxColumns || numbers.Count == group.Length)
            .Select(numbers => numbers.Parent)
            .Where(parent => parent != "" && !own.Contains(parent))
            .ToHashSet();
        singles =
        [
            .. contents
                .Variables.Where(each => each is MatNumbers { Count: 1 } or MatText { Values: [{ Length: > 0 }] })
                .Where(each => !Describes(each) && !Ancestors(each.Path).Any(foreign.Contains))
                .Except(group.Members),
        ];
    }

    public List<Problem> Warnings { get; } = [];

    public bool Simulated => Value("simulated") is "true" or "1";

    public DateTimeOffset? Started => Stamp.MomentOf(null, Value("started"));

    /// <summary>Whether it gives the names or units of other variables.</summary>
    public static bool Describes(MatVariable variable) =>
        variable is MatText
        && (
            variable.Parent.Split('.')[^1] is MatLayout.Units or MatLayout.OriginalNames
            || variable.Name == MatLayout.Units
            || HeadingLists.Contains(Plain(variable.Name))
        );

    public static string Spelled(double value, bool isLogical) =>
        isLogical ? (value != 0 ? "true" : "false")
        : double.IsNaN(value) ? ""
        : value.ToString(CultureInfo.InvariantCulture);

    public List<Channel> Columns()
    {
        List<Channel> columns = [.. group.Members.SelectMany(ColumnsOf)];

        // Forces in kN would otherwise pass for N.
        var stated = texts.SelectMany(same => same).FirstOrDefault(text => Plain(text.Name) is "unit" or "units");
        if (stated is not null && columns.TrueForAll(column => column.Unit is null))
            Ignore(stated, $"Give each variable its unit in a struct, such as units.Fc = 'kN'.");
        return columns;
    }

    /// <summary>Null if no variable states it, or two disagree.</summary>
    public double? RateHz()
    {
        List<(string Path, double Hz)> rates = [];
        foreach (var number in singles.OfType<MatNumbers>().Where(each => each.First > 0))
        {
            // The reciprocal of a step is a rounding error away from the rate that was set.
            var digits = number.Type == MatType.Single ? "G7" : "G12";
            var reciprocal = (1 / number.First).ToString(digits, CultureInfo.InvariantCulture);
            if (RateNames.Contains(Plain(KeyOf(number))))
                rates.Add((number.Path, number.First));
            else if (StepNames.Contains(Plain(KeyOf(number))))
                rates.Add((number.Path, double.Parse(reciprocal, CultureInfo.InvariantCulture)));
        }

        if (rates.TrueForAll(rate => Math.Abs(rate.Hz / rates[0].Hz - 1) < 1e-6))
            return rates.Count == 0 ? null : rates[0].Hz;
        var listing = string.Join(
            ", ",
            rates.Take(4).Select(rate => Invariant($"{Cell.Shorten(rate.Path)} {rate.Hz:G6} Hz"))
        );
        Warnings.Add(
            new Problem(
                "several-rates",
                $"The file gives different sample rates ({listing}), so none is used. If it has no time, give "
                    + $"{Say.Setting("rate")}."
            )
        );
        return null;
    }

    /// <summary>The conditions and labels, as text under their keys.</summary>
    public Dictionary<string, string?> Details()
    {
        Dictionary<string, string?> details = [];
        foreach (var same in singles.GroupBy(each => KeyOf(each).ToLowerInvariant()))
        {
            if (DetailsEdit.NameOf(same.Key) is not { } name || name is "excluded" or "uncertainty")
                continue;
            var values = same.Select(TextOf).Where(text => text != "").Distinct().ToList();
            if (values.Count == 0)
                continue;
            var key = name == "flank-wear" ? "flank_wear_mm" : DetailsEdit.FindCondition(name)?.Key;
            var unit = Beside(same.First(), MatLayout.Units);
            var value =
                key is null || string.IsNullOrEmpty(unit) || unit == UnitOf(name) ? values[0] : $"{values[0]} {unit}";
            var hasUnit = key is null || key == same.Key || !string.IsNullOrEmpty(unit);
            if (values.Count > 1 || details.ContainsKey(name))
                Ignore(same.Last(), $"The file gives more than one value for it.");
            else if (!hasUnit && same.First() is MatNumbers)
                Ignore(same.First(), $"Its unit is unknown. Name it {key}, or give {Say.Setting(name)}.");
            else if (Objection(name, value) is { } objection)
                Ignore(same.First(), objection);
            else
                details[name] = value;
        }
        return details;
    }

    private static string? UnitOf(string name) => DetailsEdit.DimensionOf(name)?.Unit();

    private static Wording? Objection(string name, string value)
    {
        try
        {
            DetailsEdit.Merge(new(), new Dictionary<string, string?> { [name] = value });
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Problem.Wording;
        }
    }

    private static string TextOf(MatVariable single) =>
        single is MatNumbers number ? Spelled(number.First, number.IsLogical) : ((MatText)single).Values[0];

    private static string Plain(string name) => name.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant();

    private static IEnumerable<string> Ancestors(string path) =>
        path.Index().Where(letter => letter.Item == '.').Select(dot => path[..dot.Index]);

    private void Ignore(MatVariable variable, Wording reason) =>
        Warnings.Add(
            new Problem("unused-variable", $"The variable {Cell.Shorten(variable.Path)} is not used. {reason}")
        );

    private string? Value(string key) => singles.Where(each => KeyOf(each) == key).Select(TextOf).FirstOrDefault();

    private string KeyOf(MatVariable variable) => Beside(variable, MatLayout.OriginalNames) ?? variable.Name;

    /// <summary>The field of this variable's name in a struct beside it.</summary>
    private string? Beside(MatVariable variable, string holder) =>
        texts[$"{variable.Parent}.{holder}.{variable.Name}".TrimStart('.')].FirstOrDefault()?.Values.FirstOrDefault();

    private IEnumerable<Channel> ColumnsOf(MatVariable member)
    {
        var width = (int)group.WidthOf(member);
        if (width == 1)
        {
            var repeated = member.Parent != "" && group.Members.Count(other => other.Name == member.Name) > 1;
            return [Heading.Parse(repeated ? member.Parent : KeyOf(member), Beside(member, MatLayout.Units))];
        }

        string[]? ListBeside(string[] names) =>
            texts
                .SelectMany(same => same)
                .FirstOrDefault(text =>
                    text.Parent == member.Parent && text.Values.Length == width && names.Contains(Plain(text.Name))
                )
                ?.Values;
        var headings = ListBeside(HeadingLists);
        var units = ListBeside([MatLayout.Units]);
        return Enumerable.Range(0, width).Select(column => Heading.Parse(headings?[column] ?? "", units?[column]));
    }
}
