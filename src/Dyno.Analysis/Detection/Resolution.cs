using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Finds the step of a coarse converter from its flicker between two readings. Such a signal has no noise to scale a
/// threshold from, and drifting over one step is no cut.
/// </summary>
internal sealed class Resolution(double rateHz, int components)
{
    private const double FineN = 1;
    private const double CoarsestN = 25;
    private const int FlickersNeeded = 3;
    private readonly (double Value, double Step, long At)[] last =
    [
        .. Enumerable.Repeat((double.NaN, 0.0, 0L), components),
    ];
    private double smallestN = CoarsestN;
    private int flickers;
    private bool fine;

    public double StepN => !fine && flickers >= FlickersNeeded ? smallestN : 0;

    public void Watch(ForceBlock block, int from, int to)
    {
        for (var i = from; i < to && !fine; i++)
        {
            for (var force = 0; force < last.Length; force++)
            {
                var before = last[force];
                var value = block.Forces[force][i];
                var sample = block.First + i;
                var step = value - before.Value;
                if (step == 0)
                    continue;
                fine |= Math.Abs(step) < FineN;
                if (
                    Math.Abs(step + before.Step) < 1e-6
                    && Math.Abs(step) <= CoarsestN
                    && sample - before.At <= Math.Max(2, rateHz / 10)
                )
                {
                    smallestN = Math.Min(smallestN, Math.Abs(step));
                    flickers = Math.Min(FlickersNeeded, flickers + 1);
                }

                last[force] = (value, step, sample);
            }
        }
    }
}
