using System.Reactive.Linq;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Acquisition.Pipeline;

/// <summary>The pipeline's steps. Each carries blocks of samples in columns, and wraps a kernel of Dyno.Analysis.</summary>
internal static class Operators
{
    /// <summary>Raw channels to newtons: offset + Σ gain × channel.</summary>
    public static IObservable<ForceBlock> Calibrate(this IObservable<RawBlock> raw) =>
        raw.Through(() => new Calibrator());

    /// <summary>The idle levels and the cuts.</summary>
    public static IObservable<Finding> FindCuts(this IObservable<ForceBlock> forces, RecordingSetup setup) =>
        forces.Through(() => new CutFinder(setup));

    /// <summary>As <see cref="FindCuts"/>, and among the findings the <see cref="Zeroed"/> forces.</summary>
    public static IObservable<Finding> Zero(
        this IObservable<ForceBlock> forces,
        Func<CutDetails, CutDetails?>? afterCut = null
    ) => forces.Through(() => new LiveZero(afterCut));

    /// <summary>A second-order Butterworth filter, where the rig's settings ask for one.</summary>
    public static IObservable<ForceBlock> LowPass(this IObservable<ForceBlock> forces) =>
        forces.Through(() => new LiveLowPass());

    /// <summary>R, F, N, Fs, Fn, μ and power for every sample.</summary>
    public static IObservable<ResultBlock> Derive(this IObservable<ForceBlock> forces) =>
        forces.Select(block => DeriveKernel.Derive(block));

    public static IObservable<Alarm> Alarms(this IObservable<ForceBlock> forces, AlarmLimits limits) =>
        forces.Through(() => new AlarmWatch(limits));
}
