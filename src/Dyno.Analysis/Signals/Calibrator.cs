using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>Applies the calibration matrix. Passes nothing on while the channels are not matched to forces.</summary>
/// <param name="forDetection">
/// Where only another force than Fc is missing, its last value stands in, so that the cut is still found.
/// </param>
internal sealed class Calibrator(bool forDetection = false) : IStage<RawBlock, ForceBlock>
{
    private readonly double[] lastValues = [double.NaN, double.NaN, double.NaN, double.NaN];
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
            for (var force = 1; force < block.Forces.Length && block.Count > 0; force++)
                lastValues[force] = block.Forces[force][^1];
            emit(block);
        }
        else
        {
            EmitAroundHoles(forDetection ? WithStandIns(block) : block, emit);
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

    private ForceBlock WithStandIns(ForceBlock block)
    {
        var standIns = new bool[block.Count];
        for (var force = 1; force < block.Forces.Length; force++)
        {
            var values = block.Forces[force];
            for (var i = 0; i < values.Length; i++)
            {
                standIns[i] |= !double.IsFinite(values[i]);
                values[i] = lastValues[force] = double.IsFinite(values[i]) ? values[i] : lastValues[force];
            }
        }

        return block with
        {
            StandIns = standIns,
        };
    }

    /// <summary>Each sample that lacks a force is a gap.</summary>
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
