using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>Turns the codes that stand for no reading into NaN, and looks for codes that were not named.</summary>
internal sealed class MissingCodes(ColumnSet columns, IReadOnlyList<int> forces, RigSettings settings)
{
    private readonly float[] codes = [.. (settings.Missing ?? []).Select(Parse).OfType<float>()];
    private readonly SuspectCode[] suspects = [.. forces.Select(_ => new SuspectCode())];

    public IEnumerable<Problem> Suspicions =>
        forces.Zip(suspects, (column, suspect) => suspect.Warning(columns.NameOf(column))).OfType<Problem>();

    /// <summary>Null for a word. Single precision also matches a code that a file holds as a float.</summary>
    public static float? Parse(string code) =>
        double.TryParse(code.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            ? (float)value
            : null;

    /// <summary>Changes the rows in place.</summary>
    public void Clear(Rows rows)
    {
        foreach (var column in codes.Length > 0 ? columns.ChannelColumns : [])
        {
            foreach (ref var value in rows.Columns[column].AsSpan())
                value = codes.Contains((float)value) ? double.NaN : value;
        }

        for (var i = 0; i < forces.Count; i++)
        {
            var values = rows.Columns[forces[i]].AsSpan();
            suspects[i].Watch(values);
            foreach (ref var value in values[ColumnMath.LeadingWithin(values, TimeAxis.LargestValue)..])
                value = Math.Abs(value) <= TimeAxis.LargestValue ? value : double.NaN;
        }
    }
}
