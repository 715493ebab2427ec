using System.Text.RegularExpressions;

namespace Dyno.Tests.Manual;

/// <summary>A page of the manual.</summary>
/// <param name="name">Its path in the checkout.</param>
/// <param name="text">Its Markdown.</param>
internal sealed partial class Page(string name, string text)
{
    public static IEnumerable<string> Names =>
        Directory
            .GetFiles(Checkout.File("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(StringComparer.Ordinal)
            .Prepend("README.md");

    public string Name => name;

    public string Text { get; } = text.ReplaceLineEndings("\n");

    /// <summary>The commands of its sh blocks that start dyno, in order.</summary>
    public IEnumerable<ShellLine> Commands => ShellLine.DynoCommands(BlockLines(language => language == "sh"));

    /// <summary>Its inline code, and the lines of its other blocks that begin with the word dyno.</summary>
    public IEnumerable<string> Mentions =>
        Captures(InlineCode(), Prose)
            .Select(code => code.Replace('\n', ' ').Replace("\\|", "|", StringComparison.Ordinal))
            .Concat(
                BlockLines(language => language != "sh")
                    .Where(line => line.StartsWith("dyno ", StringComparison.Ordinal))
            );

    public IEnumerable<string> Links => Captures(Link(), InlineCode().Replace(Prose, ""));

    /// <summary>As GitHub makes them from the headings.</summary>
    public IEnumerable<string> Anchors =>
        Captures(Heading(), Prose)
            .Select(heading => Punctuation().Replace(heading, "").Replace(' ', '-').ToLowerInvariant());

    private string Prose => Block().Replace(Text, "");

    public static Page Read(string name) => new(name, File.ReadAllText(Checkout.File(name)));

    private static IEnumerable<string> Captures(Regex pattern, string within) =>
        pattern.Matches(within).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"^ *```(\w*)\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex InlineCode();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    private IEnumerable<string> BlockLines(Func<string, bool> isWanted) =>
        Block()
            .Matches(Text)
            .Where(block => isWanted(block.Groups[1].Value))
            .SelectMany(block => block.Groups[2].Value.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
            .Select(line => line.Trim());
}
