using Dyno.Analysis.Problems;

namespace Dyno.Analysis.Rigs;

/// <summary>
/// A setting of one protocol, declared beside its decoder or encoder. Its name starts with the protocol's.
/// </summary>
internal sealed record DeviceOption(
    string Name,
    string ValueName,
    string Help,
    Func<string, bool> Accepts,
    string Expected
)
{
    public static DeviceOption Choice(string name, string[] choices, string help) =>
        new(
            name,
            string.Join('|', choices),
            help,
            text => choices.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase),
            $"one of: {string.Join(", ", choices)}"
        );

    public static DeviceOption Whole(string name, int min, int max, string help) =>
        new(
            name,
            "N",
            help,
            text => DeviceOptions.ParseWholes(text) is [var n] && n >= min && n <= max,
            Invariant($"a whole number from {min} to {max}")
        );

    public static DeviceOption Wholes(string name, int min, int max, int most, string help) =>
        new(
            name,
            "N,…",
            help,
            text =>
                DeviceOptions.ParseWholes(text) is { Length: > 0 } all
                && all.Length <= most
                && all.All(n => n >= min && n <= max)
                && all.Distinct().Count() == all.Length,
            Invariant($"up to {most} different whole numbers from {min} to {max}, with commas between them")
        );

    public static DeviceOption Number(string name, string valueName, double min, double max, string help) =>
        new(
            name,
            valueName,
            help,
            text => DeviceOptions.ParseNumber(text) is var n && n >= min && n <= max,
            Invariant($"a number from {min:0.#########} to {max:0.###}, with a decimal point")
        );

    /// <exception cref="InputException">The text is no value of this option.</exception>
    public string Checked(string text) =>
        Accepts(text)
            ? text.Trim()
            : throw new InputException(
                "bad-value",
                $"{Say.Setting(Name)} is '{Say.Value("text", text[..Math.Min(text.Length, 60)])}', but must be "
                    + $"{Expected}."
            );
}

/// <summary>
/// The checked values of <see cref="DeviceOption"/>s by name, with what every protocol may need. Absent ones are null.
/// </summary>
internal sealed record DeviceOptions
{
    public IReadOnlyDictionary<string, string> Values { get; init; } = new Dictionary<string, string>();

    public double? RateHz { get; init; }

    public int Baud { get; init; } = 115_200;

    public LineOptions Lines { get; init; } = new();

    /// <summary>The port is a plain TCP connection.</summary>
    public bool OverTcp { get; init; }

    /// <summary>What makes a text device send.</summary>
    public DeviceCommand? Start { get; init; }

    public DeviceCommand? Stop { get; init; }

    public bool HasCommands => Start is not null || Stop is not null;

    /// <summary>
    /// Decimal, or hexadecimal after <c>0x</c> as manuals print registers. What is neither becomes −1.
    /// </summary>
    public static int[] ParseWholes(string text) =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), part =>
            part.StartsWith("0x", StringComparison.OrdinalIgnoreCase) is var hex
            && int.TryParse(
                hex ? part[2..] : part,
                hex ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var n
            )
                ? n
                : -1
        );

    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    public string? Word(string name) => Values.GetValueOrDefault(name)?.ToLowerInvariant();

    public int[]? Wholes(string name) => Word(name) is { } text ? ParseWholes(text) : null;

    public int? Whole(string name) => Wholes(name)?[0];

    public double? Number(string name) => Word(name) is { } text ? ParseNumber(text) : null;

    /// <summary>These values, and the others where these give none.</summary>
    public DeviceOptions Or(IReadOnlyDictionary<string, string> others) =>
        this with
        {
            Values = Values.UnionBy(others, pair => pair.Key).ToDictionary(),
        };
}
