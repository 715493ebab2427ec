using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Sampling;

/// <summary>
/// Joins rows that each hold only some of the channels, as a logger writes them when each sensor reports by itself.
/// A sample is complete once it has every force. Other sources pass unchanged.
/// </summary>
internal sealed class SparseRows(ColumnSet columns, IReadOnlyList<int> forces, SampleTally tally) : IStage<Rows, Rows>
{
    private const int RowsOfFile = 1024;
    private const int RowsOfPort = 32;
    private const int FewestToShow = 4;

    private readonly double[] sample = [.. columns.All.Select(_ => double.NaN)];
    private Rows? head;
    private bool? isSparse = forces.Count > 0 ? null : false;
    private long dropped;
    private long joinedCount;

    public void Push(Rows input, Action<Rows> emit)
    {
        if (isSparse is null)
        {
            head = head?.Then(input) ?? input;
            // A port is kept waiting only if its first row lacks a force.
            var needed =
                head.Arrival is null ? RowsOfFile
                : ForcesIn(head, 0) < forces.Count && Filled(head, 0) ? RowsOfPort
                : 1;
            if (head.Count >= needed)
                Decide(needed, emit);
        }
        else if (isSparse == false)
        {
            emit(input);
        }
        else
        {
            Join(input, emit);
        }
    }

    public void Complete(Action<Rows> emit)
    {
        if (head is not null)
            Decide(head.Count, emit);
    }

    public void Report()
    {
        if (dropped == 0)
            return;
        tally.Note(
            new Problem(
                "sparse-rows-left-out",
                $"Left out {Plural.Of(dropped, "reading")} of a force, for which another force has no reading."
            )
        );
    }

    private void Decide(int count, Action<Rows> emit)
    {
        var rows = head!;
        head = null;
        isSparse = TakeTurns(rows, count);
        if (isSparse == true)
        {
            tally.Note(
                new Problem(
                    "sparse-rows",
                    $"The channels do not all have values in the same rows. Neighbouring rows were joined into "
                        + $"samples that have every force, each at the time of its reading of "
                        + $"{columns.NameOf(forces[0])}."
                )
            );
        }

        for (var from = 0; from < rows.Count; from += Rows.MaxCount)
            Push(rows.Slice(from, Math.Min(rows.Count, from + Rows.MaxCount)), emit);
    }

    private bool TakeTurns(Rows rows, int count)
    {
        if (forces.All(column => !rows.Columns[column].AsSpan(0, count).Contains(double.NaN)))
            return false;
        var filled = Enumerable.Range(0, count).Where(row => Filled(rows, row)).ToList();
        if (filled.TrueForAll(row => ForcesIn(rows, row) == forces.Count))
            return false;
        List<int> RowsWith(int column) => filled.FindAll(row => !double.IsNaN(rows.Columns[column][row]));
        var rarest = forces.Select(RowsWith).MinBy(found => found.Count)!;
        var alone = rarest.Zip(rarest.Skip(1)).Count(pair => pair.Second > pair.First + 1);
        bool HasOwnRows(int column) =>
            RowsWith(column) is { Count: >= FewestToShow } found && found.TrueForAll(row => ForcesIn(rows, row) == 0);
        return rarest.Count >= FewestToShow
            && (alone >= 0.8 * (rarest.Count - 1) || columns.ChannelColumns.Any(HasOwnRows));
    }

    private bool Filled(Rows rows, int row) => columns.ChannelColumns.Any(c => !double.IsNaN(rows.Columns[c][row]));

    private int ForcesIn(Rows rows, int row) => forces.Count(column => !double.IsNaN(rows.Columns[column][row]));

    private void Join(Rows rows, Action<Rows> emit)
    {
        var joined = Array.ConvertAll(sample, _ => new List<double>());
        for (var row = 0; row < rows.Count; row++)
        {
            Take(rows, row);
            if (forces.Any(column => double.IsNaN(sample[column])))
                continue;
            // A counter numbers the rows, and would show each joined row as a lost sample.
            if (columns.Counter is { } counter)
                sample[counter] = joinedCount++;
            for (var column = 0; column < sample.Length; column++)
                joined[column].Add(sample[column]);
            Array.Fill(sample, double.NaN);
        }

        if (joined[0].Count > 0)
            emit(rows with { Columns = Array.ConvertAll(joined, column => column.ToArray()) });
    }

    private void Take(Rows rows, int row)
    {
        foreach (var column in columns.ChannelColumns.Where(column => !double.IsNaN(rows.Columns[column][row])))
        {
            if (!double.IsNaN(sample[column]) && forces.Contains(column))
            {
                dropped++;
                tally.Reject(1);
            }
            sample[column] = rows.Columns[column][row];
        }

        if (columns.Time is { } time && !double.IsNaN(rows.Columns[forces[0]][row]))
            sample[time] = rows.Columns[time][row];
    }
}
