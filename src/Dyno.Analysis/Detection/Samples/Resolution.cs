using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Finds the step of a coarse converter. Such a signal may show no noise to scale by, and drifting over one step is no
/// cut. The smallest step is believed once it has behaved as no cut does.
/// </summary>
internal sealed class Resolution
{
    /// <summary>After this many changes a column has shown its step, if it has one.</summary>
    private const int ChangesWatched = 2000;

    private readonly Column[] columns = [new(), new(), new()];

    public void Watch(ForceBlock block)
    {
        for (var force = 0; force < block.Forces.Length; force++)
            columns[force].Watch(block.Forces[force], block.First);
    }

    /// <summary>As known before a sample; 0 when there is none.</summary>
    public double StepN(long before) => ForceVector.Of([.. columns.Select(column => column.StepN(before))]).Length;

    private sealed class Column
    {
        private const int FlickerSamples = 4;
        private const int StairsNeeded = 3;
        private const int RepeatsNeeded = 20;

        private readonly List<(long Sample, double StepN)> believed = [(long.MinValue, 0)];
        private double last = double.NaN;
        private double smallest = double.PositiveInfinity;
        private (long Sample, int Sign) lastSmallest;
        private int changes;
        private int repeats;
        private int stairs;

        public double StepN(long before) => believed.FindLast(each => each.Sample < before).StepN;

        public void Watch(double[] values, long first)
        {
            for (var i = 0; i < values.Length && changes < ChangesWatched; i++)
            {
                if (values[i] != last && !double.IsNaN(last))
                    Note(values[i] - last, first + i);
                last = values[i];
            }
        }

        private void Note(double step, long sample)
        {
            changes++;
            if (Math.Abs(step) > 1.1 * smallest)
                return;
            if (Math.Abs(step) < 0.9 * smallest)
            {
                smallest = Math.Abs(step);
                lastSmallest = default;
                repeats = 0;
                believed.Add((sample, Math.Min(smallest, believed[^1].StepN)));
            }

            repeats++;
            stairs = Math.Sign(step) == lastSmallest.Sign ? stairs + 1 : 1;
            var flickers = Math.Sign(step) == -lastSmallest.Sign && sample - lastSmallest.Sample <= FlickerSamples;
            var isCommon = repeats >= RepeatsNeeded && changes > repeats;
            if ((flickers || stairs >= StairsNeeded || isCommon) && believed[^1].StepN != smallest)
                believed.Add((sample, smallest));
            lastSmallest = (sample, Math.Sign(step));
        }
    }
}
