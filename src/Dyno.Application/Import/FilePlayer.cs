using System.ComponentModel;
using System.Text.Json.Serialization;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Recording;
using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Application.Cuts;
using Dyno.Files.Reading;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Import;

[Description("What a file gave.")]
internal sealed record FileResult(
    long Samples,
    double RateHz,
    IReadOnlyList<Cut> Cuts,
    [property: JsonIgnore] IReadOnlyList<Problem> Problems
)
{
    public IReadOnlyList<string> Warnings => Problems.Messages();

    /// <summary>The loads that may be cuts.</summary>
    public required IReadOnlyList<Doubt> Doubtful { get; init; }

    public required string File { get; init; }

    [Description("Null when the file was only analysed.")]
    public long? Recording { get; init; }

    public bool AlreadyStored { get; init; }

    public long RejectedFrames { get; init; }

    public long LostSamples { get; init; }

    public long Gaps { get; init; }
}

/// <summary>Analyses, imports or replays a user's file, for the command and the page alike.</summary>
internal sealed record FilePlayer(RigSettings Settings, ReadOptions Options)
{
    /// <summary>Null to store nothing.</summary>
    public Store? Store { get; init; }

    /// <summary>For a replay: who watches, and the seconds of signal per second.</summary>
    public (LiveRig Rig, double Pace)? Live { get; init; }

    /// <summary>Null unless other files are imported beside this one.</summary>
    public ImportTurn? Turn { get; init; }

    /// <summary>From 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <param name="path">The file.</param>
    /// <param name="name">What to call it in the store.</param>
    /// <param name="stop">Leaves nothing stored.</param>
    public FileResult Play(string path, string name, CancellationToken stop)
    {
        using var file = RecordingFile.Open(path, Options);
        var completed = file.Complete(Settings);
        if (!ReferenceEquals(completed, Settings))
            Live?.Rig.Commands.Reset(completed.Details);
        return (this with { Settings = completed }).Play(file, path, name, stop);
    }

    private FileResult Play(RecordingFile file, string path, string name, CancellationToken stop)
    {
        var hash = Store is null ? null : FileIdentity.Hash(path, file, stop);
        Turn?.WaitToBegin();
        using var claim = hash is null ? null : FileIdentity.Claim(Store!, hash, stop);
        var known = hash is null ? null : Store!.Recordings.FindByHash(hash);
        if (known is not null && Live is null)
            return Known(known, name);

        var tally = new SampleTally();
        var blocks = Read(file, stop).Through(new Timebase(Settings, tally));

        // The store's writer and the live feed keep blocks for later. An analysis copies what it needs.
        if (Store is null && Live is null)
            blocks = blocks.Recycled();
        var playback = new Playback
        {
            Into =
                Store is null || known is not null
                    ? null
                    : (
                        Store,
                        new RecordingOrigin(name, SourceKind.File) { Sha256 = hash, GivesUpBlocks = Live is null }
                    ),
            Turn = Turn,
            Live = Live?.Rig,
            Source = name,
            Known = known is null ? [] : Store!.Cuts.List(known.Id),
        };
        var played = playback.Run(
            Live is var (_, pace) && double.IsFinite(pace) ? blocks.AtPace(pace, TimeProvider.System, stop) : blocks,
            tally,
            stop
        );
        Problem[] again = known is null
            ? []
            :
            [
                new Problem(
                    "already-stored",
                    $"{name} is already stored as recording {known.Id}, so it was only played."
                ),
            ];
        return new(
            tally.Samples,
            played.Setup.RateHz,
            Hole.Place(played.Cuts, _ => played.Cuts),
            [
                .. again,
                .. file.Problems,
                .. tally.Notes,
                .. Options.Own(Unused.Timing(played.Setup)),
                .. Warnings(played, tally),
            ]
        )
        {
            File = name,
            Doubtful = played.Doubtful,
            Recording = played.Recording ?? known?.Id,
            AlreadyStored = known is not null,
            RejectedFrames = tally.RejectedFrames,
            LostSamples = tally.LostSamples,
            Gaps = tally.Gaps,
        };
    }

    private IEnumerable<Problem> Warnings(Played played, SampleTally tally)
    {
        // A replay has shown these as it began.
        foreach (var warning in Live is null ? played.Setup.RequireForces().Problems : [])
            yield return warning;
        if (tally.Gaps > 0)
        {
            var lost = tally.LostSamples > 0 ? $", with {Plural.Of(tally.LostSamples, "sample")} missing" : "";
            yield return new Problem("gaps", $"The recording has {Plural.Of(tally.Gaps, "gap")}{lost}.");
        }

        if (
            played.Setup is { RateHz: <= 1, Settings.TimeUnit: null, Columns: { Time: { } time } columns }
            && string.IsNullOrEmpty(columns.All[time].Unit)
        )
        {
            yield return new Problem(
                "slow-samples",
                $"The samples are {1 / played.Setup.RateHz:0.#} s apart. If the time column is not in seconds, "
                    + $"give {Say.Setting("time-unit")} ms or us."
            );
        }
        if (played.Cuts.Any(cut => cut.Flags.Contains(CutFlag.NotZeroed)))
        {
            yield return new Problem(
                "not-zeroed",
                $"There is no idle stretch, so the whole file is one cut, and it is not zeroed."
            );
        }

        foreach (var warning in played.Doubtful.Warnings())
            yield return warning;
        if (played.Cuts.Count == 0)
        {
            var why = played.Doubtful.Count == 0 ? "the forces never leave their idle level" : "every load is doubtful";
            yield return new Problem(
                "no-cut",
                $"No cut was found: {why}. Check {Say.Setting("map")} and the "
                    + $"unit; {Say.Setting("threshold")} or {Say.Setting("window")} overrides the detection."
            );
        }
    }

    private FileResult Known(RecordingInfo known, string name) =>
        new(
            known.Samples,
            known.RateHz,
            Store!.ListCuts(known.Id),
            [
                new Problem(
                    "already-stored",
                    $"{name} is already stored as recording {known.Id}, and was left as it is."
                        + Say.OnCommandLine($" dyno recordings edit {known.Id} changes its settings.")
                ),
            ]
        )
        {
            File = name,
            Doubtful = known.Doubtful,
            Recording = known.Id,
            AlreadyStored = true,
            RejectedFrames = known.RejectedFrames,
            LostSamples = known.LostSamples,
            Gaps = known.Gaps,
        };

    private IEnumerable<SourceEvent> Read(RecordingFile file, CancellationToken stop)
    {
        // The map is asked for first, so that a file that also lacks a rate still has its columns listed.
        var columns = ColumnSet.Resolve(file.Layout, Settings);
        var empty = ForceMap
            .Resolve(columns, Settings)
            .UsedChannels.Select(channel => columns.ChannelColumns[channel])
            .Concat(columns.ClockColumns)
            .ToList();
        foreach (var item in file.Read().ReadAhead())
        {
            Progress?.Invoke(file.Progress);
            stop.ThrowIfCancellationRequested();
            empty.RemoveAll(column => item is Rows rows && Array.Exists(rows.Columns[column], double.IsFinite));
            yield return item;
        }

        if (empty is [var first, ..])
        {
            var choose = Say.OnCommandLine($" with {Say.Setting("map")}");
            Wording problem =
                $"Column {Say.Value("column", first + 1)} has no values. Choose another{choose}; the columns are "
                + $"{columns.Listing}.";
            var doubts = file.Problems.Select(warning => warning.Wording);
            throw new InputException("empty-column", Say.Join(" ", doubts.Prepend(problem)));
        }
    }
}
