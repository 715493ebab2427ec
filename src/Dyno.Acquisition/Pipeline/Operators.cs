using System.Reactive.Linq;
using Dyno.Acquisition.Live;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Analysis.Verdicts;

namespace Dyno.Acquisition.Pipeline;

/// <summary>
/// The pipeline's steps. Each carries blocks of samples in columns, and wraps a kernel of Dyno.Analysis.
/// </summary>
internal static class Operators
{
    /// <summary>Finds the rate, and gives each row its time and each gap its count.</summary>
    public static IObservable<RawBlock> PlaceInTime(
        this IObservable<SourceEvent> events,
        RigSettings settings,
        SampleTally tally
    ) => events.Through(() => new Timebase(settings, tally));

    /// <summary>Joins what the operator has done to the next block, so that it is stored with the samples.</summary>
    public static IObservable<RawBlock> WithMarks(this IObservable<RawBlock> raw, RigCommands commands) =>
        raw.Select(block =>
            commands.TakeMarks() is { Count: > 0 } marks ? block with { Marks = [.. block.Marks, .. marks] } : block
        );

    /// <summary>Raw channels to newtons: offset + Σ gain × channel.</summary>
    public static IObservable<ForceBlock> Calibrate(this IObservable<RawBlock> raw, bool fleeting = false) =>
        raw.Through(() => new Calibrator(forDetection: true, fleeting));

    /// <summary>The air, the cuts and the zero so far: one report for each block.</summary>
    public static IObservable<DetectorReport> FindCuts(
        this IObservable<ForceBlock> forces,
        RecordingSetup setup,
        bool isWatched
    ) =>
        setup.Forces is null
            ? Observable.Empty<DetectorReport>()
            : forces.Through(() => new CutFinder(setup) { IsWatched = isWatched });

    /// <summary>The verdicts, each cut with its conditions and labels.</summary>
    public static IObservable<Verdict> Label(this IObservable<DetectorReport> reports, NextCut first) =>
        reports.Through(() => new CutLabeller(first));

    /// <summary>Each cut once, as soon as it is found.</summary>
    public static IObservable<CutSpan> NewCuts(this IObservable<Verdict> verdicts) =>
        verdicts.SelectMany(verdict => verdict.Cuts).Where(cut => cut.IsNew);

    /// <summary>Each doubtful load once.</summary>
    public static IObservable<Doubt> NewDoubts(this IObservable<Verdict> verdicts) =>
        verdicts.Through(() => new NewDoubts());

    /// <summary>The forces less the zero so far.</summary>
    public static IObservable<ForceBlock> SubtractZero(
        this IObservable<ForceBlock> forces,
        IObservable<DetectorReport> reports
    ) => forces.Zip(reports).Through(() => new LiveZero());

    public static IObservable<ForceBlock> WithConditions(this IObservable<ForceBlock> forces) =>
        forces.Through(() => new LiveConditions());

    /// <summary>A second-order Butterworth filter, where the rig's settings ask for one.</summary>
    public static IObservable<ForceBlock> LowPass(this IObservable<ForceBlock> forces) =>
        forces.Through(() => new LiveLowPass());

    /// <summary>R, F, N, Fs, Fn, μ and power for every sample.</summary>
    public static IObservable<ResultBlock> Derive(this IObservable<ForceBlock> forces) =>
        forces.Select(block => DeriveKernel.Derive(block.AsMeasured()));

    public static IObservable<Alarm> Alarms(this IObservable<ForceBlock> forces, AlarmLimits limits) =>
        forces.Through(() => new AlarmWatch(limits));
}
