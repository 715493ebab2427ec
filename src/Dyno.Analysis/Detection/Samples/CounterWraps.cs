using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>
/// Puts right a reading that runs past the end of its integer range and comes in at the other end, as when a sketch
/// keeps a 24-bit count in 16 bits. It shows as a step of almost the whole range, against the way the reading was
/// going.
/// </summary>
internal sealed class CounterWraps(RecordingSetup setup, Glitches found)
{
    /// <summary>In a cut the reading moves by less than this share of the range from one sample to the next.</summary>
    private const double FastestStep = 0.4;

    private const double Ripple = 0.06;

    private static readonly double[] Ranges = [1L << 16, 1L << 24, 1L << 32];

    private readonly IReadOnlyList<ForceComponent> components = setup.RequireForces().Components;
    private readonly (double Reading, double Step)[] last = [(double.NaN, 0), (double.NaN, 0), (double.NaN, 0)];
    private double lastTimeS;
    private ForceVector added;

    public ForceBlock Unwrap(ForceBlock block)
    {
        var wraps = new List<Jump>();
        for (var force = 0; force < components.Count; force++)
        {
            if (components[force].Terms is [var (_, gain)] && gain != 0)
                Find(block, force, gain, wraps);
        }

        lastTimeS = block.Time[^1];
        if (wraps.Count == 0)
            return block.Less(added * -1);

        var forces = Array.ConvertAll(block.Less(added * -1).Forces, column => (double[])column.Clone());
        foreach (var together in wraps.GroupBy(wrap => wrap.Sample).OrderBy(together => together.Key))
        {
            var step = together.Aggregate(default(ForceVector), (sum, wrap) => sum + wrap.Step);
            found.Wraps.Add(together.First() with { Step = step });
            added += step;
            for (var force = 0; force < forces.Length; force++)
            {
                for (var i = (int)(together.Key - block.First); i < block.Count; i++)
                    forces[force][i] = block.Forces[force][i] + added[force];
            }
        }

        return block with
        {
            Forces = forces,
        };
    }

    /// <summary>The counts to add from this reading on, or 0.</summary>
    private static double Correction(double before, double stepBefore, double reading)
    {
        if (
            double.IsNaN(before)
            || Math.Abs(before - Math.Round(before)) > 1e-3
            || Math.Abs(reading - Math.Round(reading)) > 1e-3
        )
        {
            return 0;
        }
        var low = Math.Min(before, reading);
        var high = Math.Max(before, reading);
        foreach (var range in Ranges)
        {
            var fits = low >= 0 ? high < range : low >= -range / 2 && high < range / 2;
            var correction = -Math.Sign(reading - before) * range;
            var step = reading - before + correction;
            var goesOn = Math.Abs(step - stepBefore) <= Math.Abs(stepBefore) + Ripple * range;
            if (fits && Math.Abs(step) < FastestStep * range && goesOn)
                return correction;
        }

        return 0;
    }

    private void Find(ForceBlock block, int force, double gain, List<Jump> wraps)
    {
        var values = block.Forces[force];
        var largestN = (1 - FastestStep) * Ranges[0] * Math.Abs(gain);
        double Reading(int at) => (values[at] - components[force].OffsetN) / gain;

        for (var at = 0; at < values.Length; )
        {
            var (before, stepBefore) = last[force];
            var correction = at == 0 && block.AfterGap ? 0 : Correction(before, stepBefore, Reading(at));
            if (correction != 0)
            {
                var beforeS = at > 0 ? block.Time[at - 1] : lastTimeS;
                wraps.Add(
                    new Jump(block.First + at, beforeS, block.Time[at], ForceVector.Along(force, correction * gain))
                );
            }

            var calm = ColumnMath.LeadingSteps(values.AsSpan(at), -largestN, largestN);
            var step = calm > 1 ? Reading(at + calm - 1) - Reading(at + calm - 2) : Reading(at) - before + correction;
            at += calm;
            last[force] = (Reading(at - 1), double.IsNaN(step) ? 0 : step);
        }
    }
}
