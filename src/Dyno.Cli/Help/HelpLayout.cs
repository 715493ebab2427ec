namespace Dyno.Cli.Help;

/// <summary>Writes headings, paragraphs and two-column lists, wrapped to a width.</summary>
internal sealed class HelpLayout(TextWriter output, int width)
{
    private const string Indent = "  ";
    private const int WidestColumn = 30;

    public void Heading(string text)
    {
        output.WriteLine();
        output.WriteLine(text + ":");
    }

    public void Paragraph(string text, string indent = "")
    {
        foreach (var line in Wrap(text, width - indent.Length))
            output.WriteLine(indent + line);
    }

    /// <summary>Never wrapped, so that it can be copied.</summary>
    public void Command(string line) => output.WriteLine(Indent + line);

    /// <summary>A term that is too long for its column gets a line of its own. An empty list is left out.</summary>
    public void List(string heading, IReadOnlyList<(string Term, string Meaning)> entries, int longestTerm)
    {
        if (entries.Count == 0)
            return;

        var column = Math.Min(longestTerm + 2 * Indent.Length, Math.Min(WidestColumn, width / 3));
        Heading(heading);
        foreach (var (term, meaning) in entries)
        {
            var start = Indent + term;
            if (start.Length + Indent.Length > column || meaning.Length == 0)
            {
                output.WriteLine(start);
                start = "";
            }

            foreach (var line in Wrap(meaning, width - column))
            {
                output.WriteLine(start.PadRight(column) + line);
                start = "";
            }
        }
    }

    private static IEnumerable<string> Wrap(string text, int room)
    {
        var line = "";
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > room)
            {
                yield return line;
                line = "";
            }

            line += line.Length == 0 ? word : " " + word;
        }

        if (line.Length > 0)
            yield return line;
    }
}
