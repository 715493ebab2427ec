using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>
/// The low-pass for stored data: forwards, then backwards, so that nothing moves in time. The backward pass starts far
/// enough ahead to have settled, which keeps memory flat. Each stretch between gaps is filtered on its own.
/// </summary>
internal sealed class ZeroPhaseLowPass(double cutoffHz, double rateHz) : IStage<ForceBlock, ForceBlock>
{
    private readonly int margin = Butterworth.SettlingSamples(cutoffHz, rateHz);
    private readonly List<ForceBlock> held = [];
    private Butterworth[]? forward;

    public void Push(ForceBlock input, Action<ForceBlock> emit)
    {
        if (input.AfterGap)
            Complete(emit);
        forward ??= Array.ConvertAll(input.Forces, _ => NewFilter());
        var filtered = Array.ConvertAll(input.Forces, column => (double[])column.Clone());
        for (var i = 0; i < filtered.Length; i++)
            forward[i].Filter(filtered[i]);
        held.Add(input with { Forces = filtered });
        if (input.End - held[0].End >= 4L * margin)
            Release(input.End - margin, emit);
    }

    public void Complete(Action<ForceBlock> emit)
    {
        if (held.Count > 0)
            Release(long.MaxValue, emit);
        forward = null;
    }

    private Butterworth NewFilter() => new(cutoffHz, rateHz, passes: 2);

    private void Release(long settledEnd, Action<ForceBlock> emit)
    {
        var backward = Array.ConvertAll(held[^1].Forces, _ => NewFilter());
        var ready = new Stack<ForceBlock>();
        foreach (var block in Enumerable.Reverse(held))
        {
            var filtered = Array.ConvertAll(block.Forces, column => (double[])column.Clone());
            for (var i = 0; i < filtered.Length; i++)
            {
                Array.Reverse(filtered[i]);
                backward[i].Filter(filtered[i]);
                Array.Reverse(filtered[i]);
            }

            if (block.End <= settledEnd)
                ready.Push(block with { Forces = filtered });
        }

        held.RemoveRange(0, ready.Count);
        foreach (var block in ready)
            emit(block);
    }
}
