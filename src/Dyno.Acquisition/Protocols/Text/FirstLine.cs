namespace Dyno.Acquisition.Protocols.Text;

/// <summary>
/// Judges the first line after connecting, which may lack its start: <c>1512,0.43</c> can arrive as <c>12,0.43</c>.
/// </summary>
internal static class FirstLine
{
    /// <summary>The first line and those after it that are needed to judge it.</summary>
    public const int Evidence = 4;

    /// <summary>Allows for a clock that prints 12, 13, 12 ms steps.</summary>
    private const double StepTolerance = 0.1;

    /// <summary>
    /// True when the line is whole, or is a header, where a cut could shorten one name but change no value.
    /// </summary>
    public static bool CanBeKept(IReadOnlyList<byte[]> lines, LineShape? known)
    {
        var shape = lines.Skip(1).Where(line => line[0] != '#').Select(line => ShapeFinder.Find(line)).FirstOrDefault()
            ?? known;
        if (shape is null)
            return false;
        if (!shape.Matches(lines[0]))
            return !lines[^1].AsSpan().EndsWith(lines[0]) && ColumnNames.FromHeader(lines[0], shape) is not null;
        if (shape.StartsWithText)
            return true;

        var values = new double[shape.Columns.Count];
        var firsts = lines.Select(line => shape.TryRead(line, values) ? values[0] : double.NaN).ToList();
        var steps = firsts.Zip(firsts.Skip(1), (a, b) => b - a).ToList();
        return steps.Count >= 2
            && steps[^1] > 0
            && steps.TrueForAll(step => Math.Abs(step - steps[^1]) <= StepTolerance * steps[^1]);
    }
}
