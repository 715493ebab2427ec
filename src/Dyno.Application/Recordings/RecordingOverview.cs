using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Recordings;

/// <summary>A channel or a calibrated force that can take a role.</summary>
/// <param name="Reference">What a map calls it.</param>
/// <param name="Name">What a person calls it.</param>
/// <param name="Unit">As the source gave it.</param>
/// <param name="Calibrated">True for a row of the calibration.</param>
/// <param name="Role">The force that it stands for.</param>
/// <param name="Flipped">Whether its sign is turned.</param>
/// <param name="Gain">The factor that a person gave the channel.</param>
internal sealed record ForceSource(
    string Reference,
    string Name,
    string? Unit,
    bool Calibrated,
    Role? Role,
    bool Flipped,
    double Gain
);

/// <summary>What the analysis made of a recording, apart from its cuts.</summary>
/// <param name="Sources">What can take a role.</param>
/// <param name="Air">The stretches between loads in which a zero was measured.</param>
/// <param name="Problems">Why there is no cut, and what is wrong with the settings.</param>
internal sealed record RecordingOverview(
    IReadOnlyList<ForceSource> Sources,
    IReadOnlyList<TimeWindow> Air,
    IReadOnlyList<Problem> Problems
)
{
    public static RecordingOverview Of(Store store, RecordingInfo info)
    {
        var setup = store.SetupOf(info.Id);
        var cuts = store.CutsInTimeOrder(info.Id).Select(cut => new TimeWindow(cut.StartS, cut.EndS)).ToList();
        var doubts = info.Doubtful.Select(doubt => new TimeWindow(doubt.StartS, doubt.EndS));
        var zeros = store.Zeros.Within(info.Id, SampleRange.All).Where(point => !point.Held && point.Step is null);
        var air = AirAround([.. zeros.Select(point => point.TimeS)], cuts.Concat(doubts), info);
        Problem?[] problems =
        [
            cuts.Count == 0 ? WhyNoCut(info, setup) : null,
            setup.ForcesProblem,
            setup.LowpassProblem,
        ];
        return new([.. SourcesOf(setup)], air, [.. problems.OfType<Problem>(), .. setup.Forces?.Problems ?? []]);
    }

    private static List<TimeWindow> AirAround(double[] zerosS, IEnumerable<TimeWindow> loads, RecordingInfo info)
    {
        var air = new List<TimeWindow>();
        var fromS = info.StartS;
        var endS = info.StartS + info.DurationS;
        foreach (var load in loads.OrderBy(load => load.FromS).Append(new TimeWindow(endS, endS)))
        {
            var next = SampleTimes.IndexAt(zerosS, fromS);
            if (next < zerosS.Length && zerosS[next] < load.FromS)
                air.Add(new TimeWindow(fromS, load.FromS));
            fromS = Math.Max(fromS, load.ToS);
        }

        return air;
    }

    private static Problem? WhyNoCut(RecordingInfo info, RecordingSetup setup)
    {
        if (setup.Forces is null)
        {
            var wanted = setup.Settings.Process == CuttingProcess.Turning ? "the cutting force" : "a force";
            return new("no-cut", $"There is no cut, because no channel has the role of {wanted}.");
        }

        if (info.State == RecordingState.Recording)
            return null;
        if (setup.Settings.Detect == DetectMode.Manual)
            return new("no-cut", $"There is no cut, because detection is set to manual and none was marked.");
        if (info.Doubtful.Count > 0)
            return new("no-cut", $"There is no cut, but some loads may be cuts. Accept those that are.");
        return setup.Settings.ThresholdN is { } thresholdN
            ? new(
                "no-cut",
                $"There is no cut: no load above the threshold of {thresholdN:G4} N was found, or its cut was deleted."
            )
            : new("no-cut", $"There is no cut: the forces stay at their idle level, or the cuts were deleted.");
    }

    private static IEnumerable<ForceSource> SourcesOf(RecordingSetup setup)
    {
        var calibrated = setup.Settings.Calibration.Select(force => force.Name).ToList();
        string? Taken(ForceComponent force) =>
            calibrated.Find(name => name.Equals(force.Choice?.Column, StringComparison.OrdinalIgnoreCase))
            ?? (force.Terms is [var only] ? Invariant($"{setup.Columns.ChannelColumns[only.Channel] + 1}") : null);
        ForceSource Source(string reference, Channel channel, bool isCalibrated, double gain)
        {
            var force = setup.Forces?.Components.FirstOrDefault(force => Taken(force) == reference);
            return new(
                reference,
                channel.Name,
                channel.Unit,
                isCalibrated,
                force?.Role,
                force?.Choice?.Flipped == true,
                gain
            );
        }

        var gains = (setup.Settings.Gains ?? new Dictionary<string, double>()).ToLookup(
            gain => ColumnSet.Find(setup.Columns.All, gain.Key),
            gain => gain.Value
        );
        foreach (var (channel, column) in setup.Channels.Zip(setup.Columns.ChannelColumns))
        {
            yield return Source(
                Invariant($"{column + 1}"),
                channel,
                isCalibrated: false,
                gains[column].LastOrDefault(1)
            );
        }
        foreach (var name in calibrated)
        {
            yield return Source(
                name,
                new Channel(name, ChannelMap.UnitOfCalibrated(name)),
                isCalibrated: true,
                gain: 1
            );
        }
    }
}
