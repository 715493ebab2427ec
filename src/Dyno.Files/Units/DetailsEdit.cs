using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;

namespace Dyno.Files.Units;

/// <summary>Changes a cut's details from typed text, the same way for settings, commands and forms.</summary>
internal static class DetailsEdit
{
    public const int MaxLabelLength = 200;
    public const int MaxNotesLength = 10_000;

    /// <summary>Conditions that state the same thing, so that a new one replaces the others.</summary>
    private static readonly string[][] Rivals =
    [
        [.. ConditionField.ShearSources.Select(field => field.Name)],
        ["speed", "rpm"],
        ["uncut", "feed"],
        ["width", "depth"],
    ];

    /// <summary>The names of the details that are not in <see cref="ConditionField.All"/>.</summary>
    private static readonly string[] OtherNames =
    [
        "process",
        "direction",
        "shear-model",
        "uncertainty",
        "series",
        "material",
        "tool",
        "flank-wear",
        "chip-type",
        "notes",
        "excluded",
    ];

    private static string AllNames =>
        string.Join(", ", ConditionField.All.Select(condition => condition.Name).Concat(OtherNames));

    /// <summary>Keys are option names or JSON keys. A value that is null, empty or <c>none</c> clears.</summary>
    /// <exception cref="InputException">
    /// A key is unknown, a value is impossible, or two contradict each other.
    /// </exception>
    public static CutDetails Apply(CutDetails details, IReadOnlyDictionary<string, string?> changes)
    {
        var changed = Merge(details, changes);
        CutGeometry.Checked(changed.Conditions);
        return changed;
    }

    /// <summary>As <see cref="Apply"/>, without the check of the whole, for when more changes follow.</summary>
    public static CutDetails Merge(CutDetails details, IReadOnlyDictionary<string, string?> changes)
    {
        var named = new Dictionary<string, string?>();
        foreach (var (key, text) in changes)
        {
            var name = NameOf(key)
                ?? throw new InputException(
                    "unknown-key",
                    $"{Quantities.Quote("A key", key)}, but a cut has only {AllNames}."
                );
            if (!named.TryAdd(name, Clears(text) ? null : text))
                throw new InputException("given-twice", $"{Say.Setting(name)} is given twice. Leave one out.");
        }

        var replaced = Rivals
            .Where(names => names.Any(name => named.GetValueOrDefault(name) is not null))
            .SelectMany(names => names);
        details = replaced.Aggregate(details, (sofar, name) => Set(sofar, name, null));
        return named.Aggregate(details, (sofar, change) => Set(sofar, change.Key, change.Value));
    }

    /// <summary>The option name, without dashes in front, of the detail that a key stands for.</summary>
    public static string? NameOf(string key) =>
        Words.Dashed(key).TrimStart('-') switch
        {
            "flank-wear-mm" => "flank-wear",
            var name => OtherNames.Contains(name) ? name : FindCondition(name)?.Name,
        };

    public static ConditionField? FindCondition(string dashed) =>
        ConditionField.All.FirstOrDefault(field => field.Name == dashed || Words.Dashed(field.Key) == dashed);

    /// <summary>Null for a detail that is no number.</summary>
    public static Dimension? DimensionOf(string name) =>
        name == "flank-wear" ? Dimension.Length : FindCondition(name)?.Dimension;

    public static bool Clears(string? text) => text is null || Words.Dashed(text) is "" or "none";

    private static CutDetails Set(CutDetails details, string name, string? text)
    {
        var subject = Say.Setting(name);
        string? Label() => text is null ? null : Words.Text(text, subject, MaxLabelLength);
        double? Number(Dimension dimension, ValueRange range) =>
            text is null ? null : range.Require(Quantities.Parse(text, dimension, subject), subject);
        T? Choice<T>()
            where T : struct, Enum => text is null ? null : Words.Choose<T>(text, subject);

        if (FindCondition(name) is { } field)
            return details with { Conditions = field.Set(details.Conditions, Number(field.Dimension, field.Range)) };
        return name switch
        {
            "process" => details with { Conditions = details.Conditions with { Process = Choice<CuttingProcess>() } },
            "direction" => details with
            {
                Conditions = details.Conditions with { Direction = Choice<MillingDirection>() },
            },
            "shear-model" => details with
            {
                Conditions = details.Conditions with { ShearModel = Choice<ShearModel>() },
            },
            "uncertainty" => details with
            {
                Uncertainty = text is null
                    ? new Dictionary<string, Tolerance>()
                    : Tolerances.Merge(details.Uncertainty, text),
            },
            "series" => details with { Series = Label() },
            "material" => details with { Material = Label() },
            "tool" => details with { Tool = Label() },
            "flank-wear" => details with { FlankWearMm = Number(Dimension.Length, new(0, 10, "from 0 to 10 mm")) },
            "chip-type" => details with { ChipType = Choice<ObservedChip>() },
            "notes" => details with
            {
                Notes = text is null ? null : Words.Text(text, subject, MaxNotesLength, multiline: true),
            },
            _ => details with { Excluded = text is not null && Words.YesOrNo(text, subject) },
        };
    }
}
