namespace Dyno.Files.Reading.Tables;

/// <summary>Counts one kind of fault, and remembers the first.</summary>
internal sealed class Tally
{
    private long firstLine;
    private string firstText = "";

    public long Count { get; private set; }

    public void Add(long line, string text)
    {
        if (Count++ == 0)
        {
            firstLine = line;
            firstText = Cell.Shorten(text);
        }
    }

    public string Describe(string noun) =>
        Count == 1
            ? Invariant($"1 {noun}, at line {firstLine}: \"{firstText}\"")
            : Invariant($"{Count} {noun}s, the first at line {firstLine}: \"{firstText}\"");
}
