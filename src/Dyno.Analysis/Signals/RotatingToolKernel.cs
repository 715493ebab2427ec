using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Signals;

/// <summary>The results for every sample in milling and drilling.</summary>
internal static class RotatingToolKernel
{
    public static ResultBlock Derive(ForceBlock block, ForceMap map)
    {
        double[]? Measured(Role role) => map.IndexOf(role) is { } i ? block.Forces[i] : null;
        var columns = new double[]?[ResultBlock.Width];
        columns[SampleColumn.First] = Measured(Role.Ff);
        if (map.Process == CuttingProcess.Milling)
        {
            columns[SampleColumn.Second] = Measured(Role.Ffn);
            columns[SampleColumn.Axial] = Measured(Role.Fp);
            columns[(int)SampleResult.R] = block.Forces.Length > 1 ? Resultant(block) : null;
        }
        else if (Measured(Role.Torque) is { } torque)
        {
            columns[SampleColumn.Second] = torque;
            if (new CutGeometry(block.Conditions).Rpm is { } rpm)
            {
                columns[(int)SampleResult.Power] = ColumnMath.Scaled(torque, Spindle.Power(1, rpm), 0);
            }
        }

        return new ResultBlock(block, columns);
    }

    private static double[] Resultant(ForceBlock block)
    {
        var resultant = new double[block.Count];
        for (var i = 0; i < resultant.Length; i++)
        {
            var squares = 0.0;
            foreach (var force in block.Forces)
            {
                squares += force[i] * force[i];
            }

            resultant[i] = Math.Sqrt(squares);
        }

        return resultant;
    }
}
