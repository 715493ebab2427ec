using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Files.Units;

namespace Dyno.Cli.Settings;

internal enum SettingForm
{
    Text,

    /// <summary>An option that needs no value.</summary>
    Switch,

    /// <summary>In a settings file, relative to that file.</summary>
    Path,

    /// <summary><c>a=1,b=2</c>; in a settings file also an object.</summary>
    Pairs,

    /// <summary>A repeatable option; <c>a;b</c> in a variable, and also an array in a settings file.</summary>
    List,

    /// <summary>JSON, from a file or a variable only.</summary>
    Structured,
}

/// <summary>
/// A value that is an option, a key in a settings file and a DYNO_ variable, all from one declaration.
/// </summary>
/// <remarks>One without help is not listed.</remarks>
internal abstract record Setting(string Name, string ValueName, string Help)
{
    public string Option => "--" + Name;

    /// <summary>For a problem that concerns this setting.</summary>
    public Wording Mention => Say.Setting(Name);

    public SettingForm Form { get; init; }

    /// <summary>A short option, such as <c>-o</c>.</summary>
    public string? Alias { get; init; }

    public static Setting<string?> Text(string name, string valueName, string help) =>
        new(name, valueName, help, (text, _) => text);

    public static Setting<string?> Path(string name, string valueName, string help) =>
        Text(name, valueName, help) with
        {
            Form = SettingForm.Path,
        };

    public static Setting<bool> Switch(string name, string help) =>
        new(name, "", help, Words.YesOrNo) { Form = SettingForm.Switch };

    /// <summary>
    /// A positive number unless the range says otherwise. <c>none</c> and <c>off</c> undo an earlier layer's.
    /// </summary>
    public static Setting<double?> Number(string name, Dimension dimension, string help, ValueRange? range = null) =>
        new(name, ValueNameOf(dimension), help, (text, option) =>
            Words.Dashed(text) is "none" or "off"
                ? null
                : (range ?? ValueRange.Positive).Require(Quantities.Parse(text, dimension, option), option)
        );

    public static Setting<int?> Whole(string name, string help, int min = 1, int max = int.MaxValue) =>
        new(name, "integer", help, (text, option) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var n) && n >= min && n <= max
                ? n
                : throw new InputException(
                    "not-a-whole-number",
                    $"{Quantities.Quote(option, text)}, but must be a whole number from {min} to {max}."
                )
        );

    /// <summary>One of an enum's values. The first is the default.</summary>
    public static Setting<T> Choice<T>(string name, string help)
        where T : struct, Enum => new(name, string.Join('|', Words.Choices<T>()), help, Words.Choose<T>);

    public static Setting<string?> Choice(string name, string[] choices, string help) =>
        new(name, string.Join('|', choices), help, (text, option) => choices[Words.Choose(text, option, choices)]);

    /// <summary>Two numbers with a colon between them.</summary>
    public static Setting<(double First, double Second)?> Pair(
        string name,
        string valueName,
        Dimension dimension,
        string help
    ) =>
        new(name, valueName, help, (text, option) =>
            text.Split(':') is [var first, var second]
                ? (Quantities.Parse(first, dimension, option), Quantities.Parse(second, dimension, option))
                : throw new InputException(
                    "bad-value",
                    $"{Quantities.Quote(option, text)}, but must be two numbers, as {valueName}."
                )
        );

    public static string ValueNameOf(Dimension dimension) =>
        dimension switch
        {
            Dimension.Ratio => "number",
            Dimension.Angle => "degrees",
            _ => dimension.Unit(),
        };

    /// <exception cref="InputException">The text is not a value of this setting.</exception>
    public abstract void Check(string text);
}

/// <summary>
/// The parser takes the text and the setting that it was given as. A setting that is absent or empty has its default.
/// </summary>
internal sealed record Setting<T>(string Name, string ValueName, string Help, Func<string, InputName, T> Parser)
    : Setting(Name, ValueName, Help)
{
    public T Default { get; init; } = default!;

    public T Parse(string? text) => string.IsNullOrWhiteSpace(text) ? Default : Parser(text, Mention);

    public override void Check(string text) => Parse(text);
}
