using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Samples in borrowed columns, which hold until the filter is given more.</summary>
/// <param name="Forces">The columns.</param>
/// <param name="Time">Their times.</param>
/// <param name="Origin">The number that the sample at index 0 has.</param>
/// <param name="From">The first index to read.</param>
/// <param name="End">The index after the last.</param>
internal readonly record struct CleanSamples(double[][] Forces, double[] Time, long Origin, int From, int End);

/// <summary>
/// The first step: it notes spikes and jumps, and passes the samples on without the spikes, a few samples late. One bad
/// conversion must not move a mean or a scale.
/// </summary>
internal sealed class GlitchFilter(RecordingSetup setup, Glitches found)
{
    private const double JumpOverGapInSteps = 8;

    private readonly double[][] forces = [.. setup.RequireForces().Components.Select(_ => Array.Empty<double>())];
    private double[] time = [];
    private long origin;
    private int count;
    private int passed;
    private (double TimeS, ForceVector Level, double UsualStep)? beforeGap;

    /// <summary>The block must follow the one before without a gap, or come after <see cref="Flush"/>.</summary>
    public CleanSamples Add(ForceBlock block)
    {
        found.Resolution.Watch(block);
        NoteJumpOverGap(block);
        var dropped = Math.Max(0, passed - SuddenSteps.Behind);
        var kept = count - dropped;
        time = Joined(time, dropped, kept, block.Time);
        for (var force = 0; force < forces.Length; force++)
            forces[force] = Joined(forces[force], dropped, kept, block.Forces[force]);
        origin = block.First - kept;
        count = kept + block.Count;
        passed -= dropped;
        return Pass(Math.Max(passed, count - SuddenSteps.Ahead));
    }

    /// <summary>The samples that waited, at a gap or at the end.</summary>
    public CleanSamples Flush()
    {
        var rest = Pass(count);
        if (count > 0)
        {
            var usual = Enumerable
                .Range(0, forces.Length)
                .Select(force => SuddenSteps.UsualStep(Column(force), count - 1));
            beforeGap = (time[count - 1], Sample(count - 1), ForceVector.Of([.. usual]).Length);
        }

        count = 0;
        passed = 0;
        return rest;
    }

    private static double[] Joined(double[] column, int dropped, int kept, double[] more)
    {
        var joined = column.Length >= kept + more.Length ? column : new double[2 * kept + more.Length + 64];
        Array.Copy(column, dropped, joined, 0, kept);
        more.CopyTo(joined, kept);
        return joined;
    }

    private CleanSamples Pass(int end)
    {
        var samples = new CleanSamples(forces, time, origin, passed, end);
        if (count > SuddenSteps.Ahead)
            Examine(passed, end);
        passed = end;
        return samples;
    }

    /// <summary>Takes the sudden steps of all columns in the order of their samples.</summary>
    private void Examine(int from, int end)
    {
        Span<int> next = stackalloc int[forces.Length];
        for (var force = 0; force < next.Length; force++)
            next[force] = SuddenSteps.Next(Column(force), from, end);
        while (true)
        {
            var at = end;
            foreach (var candidate in next)
                at = Math.Min(at, candidate);
            if (at == end)
                return;

            var force = next.IndexOf(at);
            Examine(Column(force), at);
            next[force] = SuddenSteps.Next(Column(force), at + 1, end);
        }
    }

    private void Examine(Span<double> values, int at)
    {
        var usualStep = SuddenSteps.UsualStep(values, at);
        var width = SuddenSteps.SpikeWidth(values, at, usualStep, setup.RateHz);
        if (width > 0)
            RemoveSpike(values, at, width);
        else if (at > 0 && SuddenSteps.JumpSize(values, at, usualStep) != 0)
            NoteJump(at, usualStep);
    }

    private void RemoveSpike(Span<double> values, int at, int width)
    {
        var before = SuddenSteps.At(values, at - 1);
        var after = SuddenSteps.At(values, at + width);
        for (var i = at; i < Math.Min(values.Length, at + width); i++)
        {
            found.Spikes.Add(new Spike(origin + i, Math.Abs(values[i] - before)));
            values[i] = (before + after) / 2;
        }
    }

    private void NoteJump(int at, double usualStep)
    {
        if (found.Jumps.Count > 0 && found.Jumps[^1].Sample == origin + at)
            return;
        var step = Sample(at) - Sample(at - 1);
        found.Jumps.Add(new Jump(origin + at, time[at - 1], time[at], step) { NoiseN = usualStep });
    }

    /// <summary>A board that restarts loses some samples, and tares itself meanwhile.</summary>
    private void NoteJumpOverGap(ForceBlock block)
    {
        if (beforeGap is not var (timeS, level, usualStep))
            return;
        var step = ForceVector.Of([.. block.Forces.Select(column => column[0])]) - level;
        if (step.Length > JumpOverGapInSteps * usualStep)
            found.Jumps.Add(new Jump(block.First, timeS, block.Time[0], step) { NoiseN = 2 * usualStep });
        beforeGap = null;
    }

    private ForceVector Sample(int at) => ForceVector.Of([.. forces.Select(column => column[at])]);

    private Span<double> Column(int force) => forces[force].AsSpan(0, count);
}
