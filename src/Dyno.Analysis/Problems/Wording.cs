using System.Runtime.CompilerServices;
using System.Text;

namespace Dyno.Analysis.Problems;

/// <summary>
/// A sentence that keeps its words, values and settings apart. It is written as an interpolated string, and numbers
/// are printed in the invariant culture. Every piece of a long one needs its <c>$</c>: a plain string does not
/// convert, because it would already have lost its parts.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Wording : IEquatable<Wording>
{
    private readonly List<Part> parts;

    public Wording(int literalLength, int formattedCount) =>
        parts = new(literalLength == 0 ? formattedCount : 2 * formattedCount + 1);

    public Wording(params IEnumerable<Part> parts) => this.parts = [.. parts];

    public static Wording operator +(Wording first, Wording second) => new(first.parts.Concat(second.parts));

    public void AppendLiteral(string text) => parts.Add(new TextPart(text));

    public void AppendFormatted<T>(
        T value,
        string? format = null,
        [CallerArgumentExpression(nameof(value))] string name = ""
    ) =>
        parts.AddRange(
            value switch
            {
                Wording wording => wording.parts,
                Problem problem => problem.Wording.parts,
                InputName subject => subject.Wording.parts,
                _ => [new ValuePart(name, value, format)],
            }
        );

    public string ForCommandLine() =>
        string.Concat(Shown(onPage: false).Select(part => part is SettingPart named ? "--" + named.Name : Plain(part)));

    public string ForPage()
    {
        var text = new StringBuilder();
        foreach (var part in Shown(onPage: true))
        {
            var startsSentence = text.Length == 0 || (text.Length > 1 && text[^2] == '.' && text[^1] == ' ');
            text.Append(part is SettingPart named ? SettingLabels.Of(named.Name, startsSentence) : Plain(part));
        }

        return text.ToString().Trim();
    }

    /// <summary>Names each setting as a table's heading does, for values that were not given as options.</summary>
    public Wording WithBareSettings() =>
        new(Shown(onPage: false).Select(part => part is SettingPart named ? new TextPart(named.Name) : part));

    /// <summary>Calls a file by another name in every value, such as an upload by the name that it came with.</summary>
    public Wording WithFileName(string path, string name) =>
        new(
            parts.Select(part =>
                part is ValuePart { Value: string text } value
                    ? value with
                    {
                        Value = text.Replace(path, name, StringComparison.Ordinal),
                    }
                    : part
            )
        );

    /// <summary>For a sentence that may or may not end in a full stop, and is followed by one.</summary>
    public Wording WithoutFullStop() =>
        parts switch
        {
            [.., TextPart last] => new(parts[..^1].Append(new TextPart(last.Text.TrimEnd('.')))),
            [.., CommandLinePart last] => new(
                parts[..^1].Append(new CommandLinePart(last.Words.WithoutFullStop(), last.Page.WithoutFullStop()))
            ),
            _ => this,
        };

    public IReadOnlyList<string> Settings() =>
        [.. Shown(onPage: false).OfType<SettingPart>().Select(setting => setting.Name).Distinct()];

    public IReadOnlyDictionary<string, object?> Values() =>
        Shown(onPage: false)
            .OfType<ValuePart>()
            .Where(value => value.Key is not null)
            .DistinctBy(value => value.Key)
            .ToDictionary(value => value.Key!, value => value.Plain);

    public bool Equals(Wording? other) => other is not null && ForCommandLine() == other.ForCommandLine();

    public override bool Equals(object? obj) => Equals(obj as Wording);

    public override int GetHashCode() => ForCommandLine().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => ForCommandLine();

    private static string Plain(Part part) => part is ValuePart value ? value.Text : ((TextPart)part).Text;

    private IEnumerable<Part> Shown(bool onPage) =>
        parts.SelectMany(part =>
            part is CommandLinePart either ? (onPage ? either.Page : either.Words).Shown(onPage) : [part]
        );
}
