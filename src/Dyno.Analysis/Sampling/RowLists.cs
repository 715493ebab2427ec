namespace Dyno.Analysis.Sampling;

/// <summary>Cutting and joining blocks of rows.</summary>
internal static class RowLists
{
    /// <summary>The part keeps the arrival of its own last row, at the given rate.</summary>
    public static Rows Slice(this Rows rows, int from, int to, double rateHz = double.PositiveInfinity) =>
        from == 0 && to == rows.Count
            ? rows
            : new Rows(Array.ConvertAll(rows.Columns, column => column[from..to]))
            {
                Arrival = rows.Arrival?.AddSeconds(-(rows.Count - to) / rateHz),
            };

    public static Rows Then(this Rows first, Rows second) =>
        second with
        {
            Columns = [.. first.Columns.Zip(second.Columns, double[] (a, b) => [.. a, .. b])],
        };

    /// <summary>The first finite values of a column.</summary>
    public static List<double> First(this IEnumerable<Rows> blocks, int column, int count) =>
        [.. blocks.SelectMany(rows => rows.Columns[column]).Where(double.IsFinite).Take(count)];
}
