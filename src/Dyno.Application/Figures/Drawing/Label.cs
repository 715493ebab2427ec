using System.Text;
using System.Text.RegularExpressions;

namespace Dyno.Application.Figures.Drawing;

internal enum Script
{
    Normal,
    Sub,
    Super,
}

/// <summary>Text in one style. Sizes and lengths are in points.</summary>
internal sealed record Run(string Text, bool Italic = false, Script Script = Script.Normal)
{
    /// <summary>Points. Journals allow nothing smaller.</summary>
    private const double ScriptSize = 7;

    public double Size(double lineSize) => Script == Script.Normal ? lineSize : ScriptSize;

    /// <summary>How far it stands below the baseline.</summary>
    public double Drop(double lineSize) =>
        Script switch
        {
            Script.Sub => 0.2 * lineSize,
            Script.Super => -0.36 * lineSize,
            _ => 0,
        };

    public double Width(double lineSize) => Typeface.Of(Italic).Width(Text) * Size(lineSize);
}

/// <summary>A line of text with symbols in it.</summary>
internal sealed partial record Label(IReadOnlyList<Run> Runs)
{
    /// <summary>A space at which a line does not break.</summary>
    public const char Tie = '\u00A0';

    private const int LongestTyped = 80;

    /// <summary>The characters of a user's text that are shown as □.</summary>
    public IReadOnlyList<Rune> Missing { get; private init; } = [];

    public string Text => string.Concat(Runs.Select(run => run.Text)).Replace(Tie, ' ');

    public static Label operator +(Label left, Label right) =>
        new([.. left.Runs, .. right.Runs]) { Missing = [.. left.Missing, .. right.Missing] };

    /// <summary>
    /// Dyno's own words. <c>[Fc]</c> is an italic F with the subscript c, <c>^{2}</c> is an exponent, <c>~</c> is a
    /// <see cref="Tie"/>, and a hyphen that starts a number becomes a minus sign.
    /// </summary>
    public static Label Of(string markup) =>
        new([.. Markup().Split(Hyphen().Replace(markup, "−").Replace('~', Tie)).SelectMany(Styled)]);

    /// <summary>What a person typed, in which no character has a special meaning.</summary>
    public static Label Typed(string text)
    {
        var all = text.EnumerateRunes()
            .Select(rune => Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) ? new Rune(' ') : rune)
            .Where(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format)
            .ToList();
        List<Rune> shown = all.Count > LongestTyped ? [.. all[..(LongestTyped - 1)], new('…')] : all;
        return new([new(string.Concat(shown.Select(rune => CanDraw(rune) ? (char)rune.Value : '□')))])
        {
            Missing = [.. shown.Where(rune => !CanDraw(rune))],
        };
    }

    public static Label Join(string separator, IEnumerable<Label> parts) =>
        parts.DefaultIfEmpty(Of("")).Aggregate((before, part) => before + Of(separator) + part);

    public double Width(double size) => Runs.Sum(run => run.Width(size));

    /// <summary>Breaks at spaces, or else at ties, or else anywhere.</summary>
    public List<Label> Wrap(double size, double width)
    {
        var rest = Runs.SelectMany(run => run.Text, (run, letter) => run with { Text = new(letter, 1) }).ToList();
        List<Label> lines = [];
        while ((rest = [.. rest.SkipWhile(IsBlank)]).Count > 0)
        {
            var used = 0.0;
            var count = Math.Max(1, rest.TakeWhile(letter => (used += letter.Width(size)) <= width).Count());
            int LastBreak(char at) => rest.FindLastIndex(count, letter => letter.Text[0] == at);
            if (count < rest.Count)
                count = new[] { LastBreak(' '), LastBreak(Tie), count }.First(place => place > 0);
            lines.Add(Joined(rest[..count]));
            rest = rest[count..];
        }

        return lines;
    }

    private static bool IsBlank(Run letter) => letter.Text[0] is ' ' or Tie;

    /// <summary>The font has Hebrew letters, but a figure runs from left to right only.</summary>
    private static bool CanDraw(Rune rune) =>
        rune.IsBmp
        && rune.Value is not (>= 0x0590 and <= 0x05FF or >= 0xFB1D and <= 0xFB4F)
        && Typeface.Of(italic: false).Has((char)rune.Value);

    private static Label Joined(List<Run> letters)
    {
        List<Run> runs = [];
        foreach (var letter in letters[..(letters.FindLastIndex(letter => !IsBlank(letter)) + 1)])
        {
            var text = letter.Text.Replace(Tie, ' ');
            if (runs is [.., var last] && last.Italic == letter.Italic && last.Script == letter.Script)
                runs[^1] = last with { Text = last.Text + text };
            else
                runs.Add(letter with { Text = text });
        }

        return new(runs);
    }

    private static IEnumerable<Run> Styled(string part) =>
        part switch
        {
            "" => [],
            ['[', var letter, ']'] => [new(new(letter, 1), Italic: true)],
            ['[', var letter, .. var index, ']'] => [new(new(letter, 1), Italic: true), new(index, false, Script.Sub)],
            ['^', '{', .. var exponent, '}'] => [new(exponent, false, Script.Super)],
            _ => [new(part)],
        };

    [GeneratedRegex(@"(\[[^\]]+\]|\^\{[^}]+\})")]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?<![A-Za-df-z])-(?=\d)")]
    private static partial Regex Hyphen();
}
