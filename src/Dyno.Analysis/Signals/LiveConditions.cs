using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>Gives blocks the conditions that the operator set last. A change during a cut waits for its end.</summary>
internal sealed class LiveConditions : IStage<ForceBlock, ForceBlock>
{
    private Conditions? latest;
    private Conditions? ofCut;

    public void Push(ForceBlock input, Action<ForceBlock> emit)
    {
        latest ??= input.Conditions;
        foreach (var mark in input.Marks)
            latest = mark.Details?.Conditions ?? latest;
        ofCut = input.Cutting ? ofCut ?? latest : null;
        emit(input with { Conditions = ofCut ?? latest });
    }
}
