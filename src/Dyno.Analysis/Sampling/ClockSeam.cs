namespace Dyno.Analysis.Sampling;

/// <summary>
/// Finds where a driver dropped bytes, by the device's clock or counter. A row made of two samples has the count of
/// either one or of neither, so the rows on both sides of a jump are in doubt, unless a damaged row
/// between them is that one.
/// </summary>
internal static class ClockSeam
{
    /// <summary>The rows in doubt around the largest jump. Those around other jumps are marked as damaged.</summary>
    /// <param name="clock">Reads the steps.</param>
    /// <param name="previous">The rows before these.</param>
    /// <param name="rows">The rows after a pause.</param>
    /// <param name="latest">No jump that begins after this row comes from the pause.</param>
    /// <param name="isShort">Time is missing. If not, a jump at a damaged row is taken for noise on the line.</param>
    public static (int From, int To)? Find(DeviceClock clock, Rows previous, Rows rows, int latest, bool isShort)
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
            var hasDamage = row > lastRow + 1;
            if (step > row - lastRow && (isShort || !hasDamage))
            {
                var from = hasDamage ? lastRow + 1 : Math.Max(0, lastRow);
                var to = hasDamage ? row : row + 1;
                if (doubts.Count > 0 && doubts[^1].To >= from)
                    doubts[^1] = (doubts[^1].From, to, Math.Max(step, doubts[^1].Step));
                else
                    doubts.Add((from, to, step));
            }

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
