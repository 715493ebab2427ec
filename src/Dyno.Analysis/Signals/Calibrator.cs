using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Signals;

/// <summary>Applies the calibration matrix. Passes nothing on while the channels are not matched to forces.</summary>
/// <param name="forDetection">
/// Where only another force than Fc is missing, its last value stands in, so that the cut is still found.
/// </param>
/// <param name="fleeting">Faster, but each block's forces hold only until the next block is pushed.</param>
internal sealed class Calibrator(bool forDetection = false, bool fleeting = false) : IStage<RawBlock, ForceBlock>
{
    private readonly double[] lastValues = [double.NaN, double.NaN, double.NaN, double.NaN];
    private double[][]? reused;
    private bool skipped;

    public void Push(RawBlock input, Action<ForceBlock> emit)
    {
        if (input.Setup.Forces is not { } map)
            return;
        var forces = ColumnsFor(map.Components.Count, input.Count);
        var allFinite = true;
        for (var force = 0; force < forces.Length; force++)
            allFinite &= Apply(map.Components[force], input, forces[force]);
        var block = new ForceBlock(input.Setup, input.First, input.Time, forces)
        {
            AfterGap = input.GapBefore is not null || skipped,
            Marks = input.Marks,
        };
        skipped = false;
        if (allFinite)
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
        var values = GC.AllocateUninitializedArray<double>(block.Count);
        Apply(force, block, values);
        return values;
    }

    /// <summary>Returns whether all the values are finite.</summary>
    private static bool Apply(ForceComponent force, RawBlock block, double[] values)
    {
        var terms = force.Terms;
        var allFinite = false;
        if (terms.Count == 0)
            Array.Fill(values, force.OffsetN);
        else
            allFinite = ColumnMath.Scale(block.Channels[terms[0].Channel], terms[0].Gain, force.OffsetN, values);
        for (var i = 1; i < terms.Count; i++)
            ColumnMath.AddScaled(block.Channels[terms[i].Channel], terms[i].Gain, values);
        return terms.Count == 1 ? allFinite : ColumnMath.LeadingWithin(values, double.MaxValue) == values.Length;
    }

    private double[][] ColumnsFor(int forces, int count)
    {
        if (reused?.Length == forces && reused[0].Length == count)
            return reused;
        var columns = new double[forces][];
        for (var force = 0; force < forces; force++)
            columns[force] = GC.AllocateUninitializedArray<double>(count);
        reused = fleeting ? columns : null;
        return columns;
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
