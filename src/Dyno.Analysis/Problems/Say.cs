namespace Dyno.Analysis.Problems;

/// <summary>The parts that go into the holes of a <see cref="Wording"/>.</summary>
internal static class Say
{
    /// <summary>A setting by its name, such as <c>rake</c>: an option on the command line, a label on a page.</summary>
    public static Wording Setting(string name) => new(new SettingPart(name));

    /// <summary>A value whose name cannot be taken from its variable.</summary>
    public static Wording Value(string name, object? value, string? format = null) =>
        new(new ValuePart(name, value, format));

    /// <summary>Words that are the same everywhere, and are no value.</summary>
    public static Wording Text(string text) => new(new TextPart(text));

    /// <summary>Words for the command line only, such as a command, and what a page says in their place.</summary>
    public static Wording OnCommandLine(Wording words, Wording? page = null) =>
        new(new CommandLinePart(words, page ?? Text("")));

    public static Wording Join(string separator, IEnumerable<Wording> items) =>
        items.DefaultIfEmpty(Text("")).Aggregate((before, item) => before + Text(separator) + item);
}
