using System.Reactive.Subjects;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Analysis.Verdicts;

namespace Dyno.Acquisition.Live;

/// <summary>The first samples of a recording have come. Its number is null when it is not stored.</summary>
internal sealed record RecordingBegun(RecordingSetup Setup, long? Id);

/// <summary>
/// What comes out of a running rig. Observers are called on the pipeline's threads, so they must only note what they
/// are given, and never wait.
/// </summary>
internal sealed class RigFeed
{
    private readonly ISubject<string> sources = Stream<string>();
    private readonly ISubject<PortStatus> ports = Stream<PortStatus>();
    private readonly ISubject<RecordingBegun> recordings = Stream<RecordingBegun>();
    private readonly ISubject<RawBlock> raw = Stream<RawBlock>();
    private readonly ISubject<ResultBlock> results = Stream<ResultBlock>();
    private readonly ISubject<CutSpan> spans = Stream<CutSpan>();
    private readonly ISubject<Cut> cuts = Stream<Cut>();
    private readonly ISubject<CutChange> revisions = Stream<CutChange>();
    private readonly ISubject<Alarm> alarms = Stream<Alarm>();
    private readonly ISubject<string?> storeProblems = Stream<string?>();
    private readonly ISubject<Notice> notices = Stream<Notice>();

    /// <summary>The name of a port that takes over, between the last sample before it and its own first.</summary>
    public IObservable<string> Sources => sources;

    public IObservable<PortStatus> Ports => ports;

    public IObservable<RecordingBegun> Recordings => recordings;

    public IObservable<RawBlock> Raw => raw;

    /// <summary>Provisional: zeroed by the idle level so far.</summary>
    public IObservable<ResultBlock> Results => results;

    /// <summary>Cuts as soon as they are found, before they are analysed.</summary>
    public IObservable<CutSpan> Spans => spans;

    /// <summary>Each cut once, as it was first analysed.</summary>
    public IObservable<Cut> Cuts => cuts;

    /// <summary>Cuts that later evidence has changed or withdrawn.</summary>
    public IObservable<CutChange> Revisions => revisions;

    public IObservable<Alarm> Alarms => alarms;

    /// <summary>Why samples are not reaching the disk; null when they are again.</summary>
    public IObservable<string?> StoreProblems => storeProblems;

    public IObservable<Notice> Notices => notices;

    public void ShowSource(string portName) => sources.OnNext(portName);

    public void Show(PortStatus status)
    {
        ports.OnNext(status);
        Show(new Notice(status.Message, Warning: status.State != PortState.Streaming) { Cause = status.Cause });
    }

    public void Show(RecordingBegun recording)
    {
        recordings.OnNext(recording);
        foreach (var notice in SetupNotes.For(recording.Setup, recording.Id))
            Show(notice);
    }

    public void Show(RawBlock block) => raw.OnNext(block);

    public void Show(ResultBlock block) => results.OnNext(block);

    public void Show(CutSpan span) => spans.OnNext(span);

    public void Show(Cut cut) => cuts.OnNext(cut);

    public void Show(CutChange change)
    {
        if (change is { Old: null, New: { } cut })
            Show(cut);
        else
            revisions.OnNext(change);
        if (change is { Old: { } gone, New: null })
            Tell(Invariant($"Cut {gone.Id} is withdrawn: the later signal shows that it was not a separate cut."));
    }

    public void Show(Doubt doubt) => Warn(doubt.Warning());

    public void Show(Alarm alarm) => alarms.OnNext(alarm);

    public void Show(Notice notice) => notices.OnNext(notice);

    public void ShowStoreProblem(string? problem)
    {
        storeProblems.OnNext(problem);
        Show(new Notice(problem ?? "Storing again. The samples that waited are safe.", Warning: problem is not null));
    }

    public void Tell(string message) => Show(new Notice(message, Warning: false));

    public void Warn(string message) => Show(new Notice(message, Warning: true));

    public void Warn(Problem problem) => Show(new Notice(problem, warning: true));

    private static ISubject<T> Stream<T>() => Subject.Synchronize(new Subject<T>());
}
