using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>Applies the calibration matrix. Passes nothing on while the channels are not matched to forces.</summary>
internal sealed class Calibrator : IStage<RawBlock, ForceBlock>
{
    private bool skipped;

    public void Push(RawBlock input, Action<ForceBlock> emit)
    {
        if (input.Setup.Forces is not { } map)
            return;
        var block = new ForceBlock(
            input.Setup,
            input.First,
            input.Time,
            [.. map.Components.Select(force => Apply(force, input))]
        )
        {
            AfterGap = input.GapBefore is not null || skipped,
            Marks = input.Marks,
        };
        skipped = false;
        if (
            Array.TrueForAll(block.Forces, column => ColumnMath.LeadingWithin(column, double.MaxValue) == column.Length)
        )
        {
            emit(block);
        }
        else
        {
            EmitAroundHoles(block, emit);
        }
    }

    public static double[] Apply(ForceComponent force, RawBlock block)
    {
        double[]? values = null;
        foreach (var (channel, gain) in force.Terms)
        {
            if (values is null)
                values = ColumnMath.Scaled(block.Channels[channel], gain, force.OffsetN);
            else
                ColumnMath.AddScaled(block.Channels[channel], gain, values);
        }

        return values ?? Array.ConvertAll(block.Time, _ => force.OffsetN);
    }

    /// <summary>A channel that became a force only after it was recorded may have empty cells. Each is a gap.</summary>
    private void EmitAroundHoles(ForceBlock block, Action<ForceBlock> emit)
    {
        var from = 0;
        for (var i = 0; i <= block.Count; i++)
        {
            if (i < block.Count && Array.TrueForAll(block.Forces, column => double.IsFinite(column[i])))
                continue;
            if (i > from)
                emit(block.Slice(from, i) with { AfterGap = from > 0 || block.AfterGap });
            skipped = i == from;
            from = i + 1;
        }
    }
}
