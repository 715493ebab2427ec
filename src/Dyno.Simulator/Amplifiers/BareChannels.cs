using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// A source's columns as a binary protocol sends them: without time and counter, and with forces in newtons.
/// </summary>
internal sealed class BareChannels(SourceLayout layout)
{
    /// <summary>A torque is sent in N·cm, since a converter whose range suits the forces could not resolve N·m.</summary>
    public const double TorqueUnitNM = 0.01;

    private readonly double[] factors =
    [
        .. layout.Columns.Select(column =>
            ColumnUnits.Newtons(column) ?? TorqueUnits.NewtonMetres(column.Unit) / TorqueUnitNM ?? 1
        ),
    ];

    /// <summary>For each channel, its column in the source.</summary>
    public int[] Columns { get; } =
    [
        .. Enumerable
            .Range(0, layout.Columns.Count)
            .Where(i =>
                i != layout.TimeColumn
                && !layout.Columns[i].IsSaturationFlag
                && ChannelMap.RoleOf(layout.Columns[i].Name) != Role.Counter
            ),
    ];

    /// <summary>0 for an input beyond the source's.</summary>
    public double Value(Rows rows, int row, int channel) =>
        channel < Columns.Length ? rows.Columns[Columns[channel]][row] * factors[Columns[channel]] : 0;

    /// <exception cref="InputException">The device has too few inputs.</exception>
    public BareChannels AtMost(int inputs, string device) =>
        Columns.Length > 0 && Columns.Length <= inputs
            ? this
            : throw new InputException(
                "too-many-channels",
                $"The source has {Columns.Length} channels, and {device} takes 1 to {inputs}. Use "
                    + $"{Say.Setting("protocol")} text."
            );
}
