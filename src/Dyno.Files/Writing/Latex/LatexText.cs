using System.Text;

namespace Dyno.Files.Writing.Latex;

/// <summary>Turns any text into ASCII that LaTeX prints as that text, and never runs.</summary>
internal sealed class LatexText
{
    /// <summary>A longer word may break anywhere, so that it stays within the margin.</summary>
    private const int LongestWord = 20;

    /// <summary>TeX reads lines of a limited length.</summary>
    private const int LineLength = 100;

    private readonly SortedSet<int> unset = [];

    /// <summary>The characters so far that pdflatex cannot set. Each was written as its number.</summary>
    public IReadOnlyList<string> Unset => [.. unset.Select(Numbered)];

    /// <summary>About how many letters wide the text is when printed.</summary>
    public static int Length(string text) =>
        text.Sum(character => char.IsWhiteSpace(character) || LatexCharacters.Text(character) is not null ? 1 : 8);

    /// <summary>Line breaks and other white space become one space.</summary>
    public string Escape(string text)
    {
        var spaced = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
        var escaped = new StringBuilder();
        var lineStart = 0;
        void Append(string piece, string between, string atLineEnd)
        {
            if (escaped.Length - lineStart > LineLength)
                lineStart = escaped.Append(atLineEnd).Length;
            else
                escaped.Append(between);
            escaped.Append(piece);
        }

        foreach (var word in spaced.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            var pieces = Pieces(word).ToList();
            var joint = Length(word) > LongestWord ? @"\hskip0pt{}" : "";
            Append(pieces[0], escaped.Length == 0 ? "" : " ", "\n");
            foreach (var piece in pieces.Skip(1))
                Append(joint + piece, "", "%\n");
        }
        return escaped.ToString();
    }

    private static string Numbered(int codePoint) => Invariant($"U+{codePoint:X4}");

    private IEnumerable<string> Pieces(string word)
    {
        for (var i = 0; i < word.Length; i++)
        {
            var next = i + 1 < word.Length ? word[i + 1] : ' ';
            if (LatexCharacters.Combined(word[i], next) is { } accented)
            {
                i++;
                yield return accented;
            }
            else if (LatexCharacters.Text(word[i]) is { } known)
            {
                // TeX joins -- into a dash, and '' and ,, into quotation marks.
                var joins = word[i] is '-' or '\'' or ',' or '!' or '?' && (next == word[i] || !char.IsAscii(next));
                yield return joins ? known + @"\kern0pt{}" : known;
            }
            else
            {
                var codePoint = char.IsSurrogatePair(word[i], next) ? char.ConvertToUtf32(word[i++], next) : word[i];
                unset.Add(codePoint);
                yield return $"{{[}}{Numbered(codePoint)}{{]}}";
            }
        }
    }
}
