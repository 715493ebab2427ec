namespace Dyno.Analysis.Problems;

/// <summary>One piece of a <see cref="Wording"/>.</summary>
internal abstract record Part;

internal sealed record TextPart(string Text) : Part;

internal sealed record SettingPart(string Name) : Part;

internal sealed record CommandLinePart(Wording Words, Wording Page) : Part;

/// <param name="Name">The variable or property that held the value, or a name chosen for it.</param>
/// <param name="Value">The value, not rounded.</param>
/// <param name="Format">How the sentence prints it.</param>
internal sealed record ValuePart(string Name, object? Value, string? Format) : Part
{
    public string Text =>
        Value is IFormattable number ? number.ToString(Format, CultureInfo.InvariantCulture) : Value?.ToString() ?? "";

    /// <summary>The name in snake_case without its owner, or null when the value came from a calculation.</summary>
    public string? Key =>
        Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_')
            ? DynoJson.Options.PropertyNamingPolicy!.ConvertName(Name[(Name.LastIndexOf('.') + 1)..])
            : null;

    /// <summary>A finite number as it is, and anything else as it is printed, so that JSON can hold it.</summary>
    public object? Plain =>
        Value is null or int or long || (Value is double real && double.IsFinite(real)) ? Value : Text;
}
