namespace Dyno.Analysis.Sampling;

/// <summary>
/// Finds where a driver dropped bytes, by the device's clock or counter. A row made of two samples has the count of
/// either one or of neither, so the rows on both sides of a jump are in doubt.
/// </summary>
internal static class ClockSeam
{
    /// <summary>The rows in doubt around the largest jump. Those around other jumps are marked as damaged.</summary>
    /// <param name="clock">Reads the steps.</param>
    /// <param name="previous">The rows before these.</param>
    /// <param name="rows">The rows after a pause.</param>
    /// <param name="latest">No jump that begins after this row comes from the pause.</param>
    public static (int From, int To)? Find(DeviceClock clock, Rows previous, Rows rows, int latest)
    {
        var doubts = new List<(int From, int To, long Step)>();
        var last = clock.Read(previous.Columns, previous.Count - 1);
        var lastRow = -1;
        for (var row = 0; row < rows.Count && lastRow <= latest; row++)
        {
            var reading = clock.Read(rows.Columns, row);
            if (!IsReadable(reading))
                continue;
            var step = IsReadable(last) ? clock.Step(last, reading)?.Samples ?? long.MaxValue : 1;
            if (step > row - lastRow && doubts.Count > 0 && doubts[^1].To >= lastRow)
                doubts[^1] = (doubts[^1].From, row + 1, Math.Max(step, doubts[^1].Step));
            else if (step > row - lastRow)
                doubts.Add((Math.Max(0, lastRow), row + 1, step));
            last = reading;
            lastRow = row;
        }

        if (doubts.Count == 0)
            return null;
        foreach (var (from, to, _) in doubts)
            Array.ForEach(rows.Columns, column => column.AsSpan(from..to).Fill(double.NaN));
        var largest = doubts.MaxBy(doubt => doubt.Step);
        return (largest.From, largest.To);
    }

    private static bool IsReadable(ClockReading reading) => double.IsFinite(reading.Ticks + reading.Counter);
}
