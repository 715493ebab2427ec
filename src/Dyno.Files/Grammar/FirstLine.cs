namespace Dyno.Files.Grammar;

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
    public static bool CanBeKept(IReadOnlyList<Line> lines, LineShape? known, char? mark)
    {
        var shapes = lines.Skip(1).Where(line => !line.IsComment).Select(line => ShapeFinder.Find(line.Text, mark));
        if ((shapes.FirstOrDefault() ?? known) is not { } shape)
            return false;
        if (lines[0].Has(Wrapping.GoodSum) || lines[0].Raw[0] == '>')
            return true;
        if (!shape.Matches(lines[0].Bytes))
        {
            return !lines[^1].Raw.AsSpan().EndsWith(lines[0].Raw)
                && ColumnNames.FromHeader(lines[0].Words, shape) is not null;
        }
        if (shape.StartsWithText || (lines[0].Raw[0] == lines[^1].Raw[0] && lines[0].Raw[0] is (byte)'{' or 0x1b))
            return true;

        var values = new double[shape.Columns.Count];
        var firsts = lines.Select(line => shape.TryRead(line.Bytes, values) ? values[0] : double.NaN).ToList();
        var steps = firsts.Zip(firsts.Skip(1), (a, b) => b - a).ToList();
        return steps.Count >= 2
            && steps[^1] > 0
            && steps.TrueForAll(step => Math.Abs(step - steps[^1]) <= StepTolerance * steps[^1]);
    }
}
