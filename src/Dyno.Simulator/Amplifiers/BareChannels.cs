using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// A source's columns as a binary protocol sends them: without time and counter, and in N or N·m.
/// </summary>
internal sealed class BareChannels(SourceLayout layout)
{
    private readonly double[] newtons =
    [
        .. layout.Columns.Select(column => ColumnUnits.Newtons(column) ?? TorqueUnits.NewtonMetres(column.Unit) ?? 1),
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
        channel < Columns.Length ? rows.Columns[Columns[channel]][row] * newtons[Columns[channel]] : 0;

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
