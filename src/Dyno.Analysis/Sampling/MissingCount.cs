using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>Counts the missing values of each channel.</summary>
internal sealed class MissingCount(ColumnSet columns, IReadOnlyList<int> forces, SampleTally tally)
{
    private readonly long[] counts = new long[columns.All.Count];
    private readonly long[] firstRows = new long[columns.All.Count];
    private long seen;
    private long damaged;

    public void Add(Rows rows)
    {
        foreach (var column in columns.ChannelColumns)
        {
            var values = rows.Columns[column];
            var before = counts[column];
            for (var row = ColumnMath.LeadingWithin(values, double.MaxValue); row < values.Length; row++)
            {
                if (double.IsNaN(values[row]) && !IsDamaged(rows, row) && counts[column]++ == 0)
                    firstRows[column] = seen + row + 1;
            }
            if (before == 0 && counts[column] > 0 && rows.Arrival is not null && forces.Contains(column))
                tally.Note(new Problem("missing-values", $"A reading of {columns.NameOf(column)} is missing."));
        }
        for (var row = ColumnMath.LeadingWithin(rows.Columns[0], double.MaxValue); row < rows.Count; row++)
            damaged += IsDamaged(rows, row) ? 1 : 0;
        seen += rows.Count;
    }

    /// <summary>A column that is no force and has no values at all is one of text.</summary>
    public void Report()
    {
        var listed = columns
            .ChannelColumns.Where(column =>
                counts[column] > 0 && (counts[column] < seen - damaged || forces.Contains(column))
            )
            .Select(c => Invariant($"{counts[c]} of {columns.NameOf(c)} (the first in sample {firstRows[c]})"))
            .ToList();
        if (listed.Count > 0)
            tally.Note(new Problem("missing-values", $"Readings are missing: {string.Join(", ", listed)}."));
    }

    /// <summary>A row without any value is counted as a lost sample.</summary>
    private static bool IsDamaged(Rows rows, int row)
    {
        foreach (var column in rows.Columns)
        {
            if (!double.IsNaN(column[row]))
                return false;
        }
        return true;
    }
}
