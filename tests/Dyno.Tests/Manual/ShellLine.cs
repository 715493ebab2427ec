using System.Text.RegularExpressions;

namespace Dyno.Tests.Manual;

/// <summary>A line of shell that starts dyno.</summary>
/// <param name="Text">The line as the page has it.</param>
/// <param name="Before">The words before dyno: variables, or a program such as sudo.</param>
/// <param name="Args">The words after dyno, up to a pipe, a redirection or a comment.</param>
internal sealed partial record ShellLine(string Text, string[] Before, string[] Args)
{
    public string? Name => Args.FirstOrDefault();

    /// <summary>The visible mark of a command that a test cannot run: a comment such as "# needs your file".</summary>
    public bool IsMarked => Mark().IsMatch(Text);

    public static IEnumerable<ShellLine> DynoCommands(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            foreach (var words in Split(line))
            {
                var at = ProgramIn(words);
                if (at < words.Length && Path.GetFileNameWithoutExtension(words[at]) == "dyno")
                    yield return new(line, words[..at], words[(at + 1)..]);
            }
        }
    }

    /// <summary>The commands of a line, each as its words without their quotes.</summary>
    private static IEnumerable<string[]> Split(string line)
    {
        var words = new List<string>();
        foreach (var word in Word().Matches(line).Select(match => match.Value).TakeWhile(word => word[0] != '#'))
        {
            if (word is "|" or "&" or "&&" or ";" or ">" or ">>" or "<" or "2>")
            {
                yield return [.. words];
                words.Clear();
            }
            else
            {
                words.Add(Quoted().Replace(word, Unquote));
            }
        }

        yield return [.. words];
    }

    private static string Unquote(Match quoted) =>
        quoted.Value[0] == '"'
            ? quoted.Value[1..^1].Replace("\\\"", "\"", StringComparison.Ordinal)
            : quoted.Value[1..^1];

    /// <summary>Passes over variables, sudo, and sudo's -u NAME.</summary>
    private static int ProgramIn(string[] words)
    {
        var at = 0;
        while (at < words.Length && (words[at] is "sudo" or "-u" || words[at].Contains('=', StringComparison.Ordinal)))
            at += words[at] == "-u" ? 2 : 1;
        return at;
    }

    [GeneratedRegex("""(?:"(?:\\.|[^"])*"|'[^']*'|\S)+""")]
    private static partial Regex Word();

    [GeneratedRegex(
        """
            "(?:\\.|[^"])*"|'[^']*'
            """
    )]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\s# needs ")]
    private static partial Regex Mark();
}
