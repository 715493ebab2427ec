using Dyno.Analysis;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Plots;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Levels;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>A channel as it was sent, or a force that is made of channels.</summary>
/// <param name="Name">Of the channel or the calibrated force.</param>
/// <param name="Unit">Of the values.</param>
/// <param name="Role">The force that it measures, if any.</param>
/// <param name="Values">Null when it has none in the window.</param>
/// <param name="Zero">For each point, the level that counts as no force. Null once that is subtracted.</param>
internal sealed record ChannelLine(string Name, string? Unit, Role? Role, EnvelopeColumn? Values, double?[]? Zero);

/// <summary>
/// Every measured channel over a stretch of a recording, reduced to a plot's width and never filtered.
/// </summary>
internal sealed record ChannelPlot(
    TimeWindow Window,
    Envelope Points,
    IReadOnlyList<ChannelLine> Lines,
    string? Approximate
)
{
    private const string WideBand =
        "At this zoom the band of a force that is made of several channels may be too wide. Zoom in for exact values.";

    /// <summary>
    /// With <paramref name="raw"/>, the channels as sent, each force with its zero line. Otherwise the forces in N less
    /// their zero, and the other channels as sent.
    /// </summary>
    /// <exception cref="InputException">The window or width is impossible.</exception>
    public static ChannelPlot Of(Store store, RecordingInfo info, double? fromS, double? toS, int pixels, bool raw)
    {
        var recording = new AnalysedRecording(store, info.Id);
        var setup = recording.Raw.Setup;
        var window = RecordingPlot.WindowOf(info, fromS, toS);
        var range = recording.Raw.RangeOf(window);
        var signal = recording.Signal(range);
        var forces = setup.Forces?.Components ?? [];
        var subtracted = signal.IsZeroed && !raw ? signal.Zero : new ZeroCurve([]);

        var isExact = ChannelLevels.ReadsSamples(info.Id, range, pixels);
        var points = isExact
            ? FromSamples(recording.Raw, window, pixels, subtracted)
            : WithForces(store.ChannelLevels.Plot(recording.Raw, window, pixels), forces, subtracted);
        var lines = raw ? AsSent(setup, points, signal.IsZeroed ? signal.Zero : null) : Zeroed(setup, points);
        var isMixed = forces.Any(force => force.Terms.Count > 1);
        return new(window, points, [.. lines], isMixed && !isExact ? WideBand : null);
    }

    /// <summary>The columns are the channels, then the forces.</summary>
    private static Envelope FromSamples(StoredRecording recording, TimeWindow window, int pixels, ZeroCurve zero)
    {
        var setup = recording.Setup;
        var forces = setup.Forces?.Components ?? [];
        var builder = new EnvelopeBuilder(window, pixels, setup.Channels.Count + forces.Count);
        foreach (var block in recording.Read(recording.RangeOf(window)))
        {
            double[][] calibrated = [.. forces.Select(force => Calibrator.Apply(force, block))];
            zero.SubtractFrom(new ForceBlock(setup, block.First, block.Time, calibrated));
            builder.Add(block.Time, [.. block.Channels, .. calibrated], block.GapBefore is not null);
        }

        return builder.Build();
    }

    private static Envelope WithForces(Envelope channels, IReadOnlyList<ForceComponent> forces, ZeroCurve zero)
    {
        var levels = Array.ConvertAll(channels.TimeS, zero.At);
        var made = forces.Select((force, i) => Combine(channels, force, Array.ConvertAll(levels, level => level[i])));
        return channels with { Columns = [.. channels.Columns, .. made] };
    }

    /// <summary>The band is exact for one channel. For several it is the widest that their own bands allow.</summary>
    private static EnvelopeColumn? Combine(Envelope channels, ForceComponent force, double[] zeroN)
    {
        double?[] Start() => Array.ConvertAll(zeroN, zero => (double?)(force.OffsetN - zero));
        var sum = new EnvelopeColumn(Start(), Start(), Start());
        foreach (var (channel, gain) in force.Terms)
        {
            if (channels.Columns[channel] is not { } column)
                return null;
            for (var i = 0; i < zeroN.Length; i++)
            {
                sum.Min[i] += gain * (gain < 0 ? column.Max[i] : column.Min[i]);
                sum.Mean[i] += gain * column.Mean[i];
                sum.Max[i] += gain * (gain < 0 ? column.Min[i] : column.Max[i]);
            }
        }

        return sum;
    }

    private static IEnumerable<ChannelLine> Zeroed(RecordingSetup setup, Envelope points)
    {
        var forces = setup.Forces?.Components ?? [];
        foreach (var (i, force) in forces.Index())
        {
            yield return new(
                NameOf(force, setup),
                force.Role.Measures().Unit(),
                force.Role,
                points.Columns[setup.Channels.Count + i],
                null
            );
        }
        foreach (var i in Enumerable.Range(0, setup.Channels.Count).Except(setup.Forces?.UsedChannels ?? []))
            yield return new(setup.Channels[i].Name, setup.Channels[i].Unit, null, points.Columns[i], null);
    }

    private static List<ChannelLine> AsSent(RecordingSetup setup, Envelope points, ZeroCurve? zero)
    {
        double?[]? ZeroLine(int force, double offsetN, double gain) =>
            zero is null || zero.Around(0) is (null, null, _)
                ? null
                :
                [
                    .. points.TimeS.Select(
                        (t, i) => points.Gap[i] ? null : (double?)((zero.At(t)[force] - offsetN) / gain)
                    ),
                ];

        var lines = setup
            .Channels.Select((channel, i) => new ChannelLine(channel.Name, channel.Unit, null, points.Columns[i], null))
            .ToList();
        foreach (var (i, force) in (setup.Forces?.Components ?? []).Index())
        {
            if (force.Terms is [var (channel, gain)] && lines[channel].Role is null)
            {
                lines[channel] = lines[channel] with { Role = force.Role, Zero = ZeroLine(i, force.OffsetN, gain) };
                continue;
            }

            // No single channel has this force's zero, so the force is drawn too.
            var values = points.Columns[setup.Channels.Count + i];
            lines.Add(
                new(
                    NameOf(force, setup),
                    force.Role.Measures().Unit(),
                    force.Role,
                    values,
                    ZeroLine(i, offsetN: 0, gain: 1)
                )
            );
        }

        return lines;
    }

    private static string NameOf(ForceComponent force, RecordingSetup setup) =>
        force.Terms is [var only] ? setup.Channels[only.Channel].Name : force.Choice?.Column ?? force.Symbol;
}
