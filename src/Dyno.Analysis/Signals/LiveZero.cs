using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>
/// Subtracts the zero as it was known at the time, so the forces are provisional. Blocks are split wherever the state
/// changes, and wait while there is no zero yet.
/// </summary>
internal sealed class LiveZero : IStage<(ForceBlock Forces, DetectorReport Report), ForceBlock>
{
    private readonly List<ForceBlock> waiting = [];

    public void Push((ForceBlock Forces, DetectorReport Report) input, Action<ForceBlock> emit)
    {
        var states = input.Report.States;
        for (var i = 0; i < states.Count; i++)
        {
            var state = states[i];
            var end = i + 1 < states.Count ? states[i + 1].Sample : input.Forces.End;
            if (input.Forces.Within(new SampleRange(state.Sample, end)) is { } part)
                waiting.Add(part with { AirUpToN = state.AirUpToN, Cutting = state.Cutting });
            if (state.Zero is { } zero)
                Release(zero, emit);
        }
    }

    public void Complete(Action<ForceBlock> emit) => Release(default, emit);

    private void Release(ForceVector zero, Action<ForceBlock> emit)
    {
        foreach (var block in waiting)
            emit(block.Less(zero));
        waiting.Clear();
    }
}
