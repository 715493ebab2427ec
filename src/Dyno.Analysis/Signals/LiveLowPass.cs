using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>
/// The low-pass for the live values of one recording. It cannot see ahead, so it lags a little. It starts again only
/// after a gap, at the first sample's value. A renewed zero is a step like any other, and is smoothed.
/// </summary>
internal sealed class LiveLowPass : IStage<ForceBlock, ForceBlock>
{
    private Butterworth[]? filters;

    public void Push(ForceBlock input, Action<ForceBlock> emit)
    {
        if (input.Setup.LowpassHz is not { } cutoff)
        {
            emit(input);
            return;
        }

        if (filters is null || input.AfterGap)
            filters = Array.ConvertAll(input.Forces, _ => new Butterworth(cutoff, input.Setup.RateHz));
        var filtered = Array.ConvertAll(input.Forces, column => (double[])column.Clone());
        for (var i = 0; i < filtered.Length; i++)
            filters[i].Filter(filtered[i]);
        emit(input with { Forces = filtered });
    }
}
