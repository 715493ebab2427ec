using System.Runtime.InteropServices;
using Dyno.Analysis.Channels;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.MilledCuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>From a span of raw samples to a cut's results, intervals and flags.</summary>
internal static class CutAnalyser
{
    /// <exception cref="InputException">A given window holds no samples.</exception>
    public static Cut Analyse(CorrectedSignal recording, CutSpan span)
    {
        var (outline, missingForce) = MissingForces.Outline(recording, span);
        var setup = outline.Signal.Setup;
        var map = setup.RequireForces();
        var geometry = new CutGeometry(span.Details.Conditions);
        var clock = new FrameClock(setup.RateHz);

        var (signal, frames, startS, endS) = outline;
        var turns = map.Process == CuttingProcess.Milling ? MillingWindow.Find(outline, span) : null;
        var breakage = turns is null ? outline.FindBreakage() : turns.Breakage;
        var intact = frames.FindAll(frame => !(frame.First >= breakage?.At.First - clock.Samples));
        var revolution = setup.RateHz / turns?.FoundHz ?? 60 * setup.RateHz / geometry.Rpm;
        var drilled = map.Process == CuttingProcess.Drilling ? new DrilledCut(intact, map, clock, geometry) : null;
        var (window, isOneOfSeveral) =
            turns is not null ? (turns.Range, turns.IsOneOfSeveral)
            : span.Window is { } given ? (signal.Archive.RangeOf(given), false)
            : drilled is not null ? (drilled.Window, false)
            : SteadyWindow.Find(CollectionsMarshal.AsSpan(intact), clock, revolution);
        var steady = SteadyForces.Measure(signal, window)
            ?? throw new InputException(
                "empty-window",
                $"The window contains no samples. The cut runs from {startS:0.###} to {endS:0.###} s."
            );

        if (turns is not null)
            steady = steady with { Frames = turns.Frames };

        var middleS = (steady.FirstS + steady.LastS) / 2;
        var zero = CutZero.Of(signal.Zero, span.Range, middleS);
        var zeroed = signal.IsZeroed && zero.Nearest is not null;
        var errors = MeanUncertainty
            .Errors(CollectionsMarshal.AsSpan(steady.Frames))
            .Concat(zeroed ? zero.Errors(middleS) : [])
            .ToList();
        var spectrum = CutSpectrum.Of(signal, window, span.Details.Conditions);
        var peak = spectrum?.Strongest();
        var mean = steady.Scatter.Mean;
        ForceVector[] allErrors = [.. errors, .. Propagation.CalibrationErrors(map, mean, span.Details)];
        var cut = Cut.From(span) with
        {
            Rig = setup.Settings.Name,
            StartS = startS,
            EndS = endS,
            SteadyStartS = span.Window?.FromS ?? steady.FirstS,
            SteadyEndS = span.Window?.ToS ?? Math.Round(steady.LastS + 0.5 / setup.RateHz, 9),
            SteadySamples = steady.Samples,
            Revolutions = steady.Samples / revolution,
            Results = CutMechanics.Evaluate(geometry, map.ToForces(mean.ToArray())),
            U95 = Propagation.HalfWidths(map, mean, errors, span.Details),
            Forces = steady
                .Summaries.Select(
                    (summary, i) =>
                        (
                            map.Components[i].Role.Name(),
                            !zeroed
                                ? summary
                                : summary with
                                {
                                    ZeroBeforeN = zero.Before?.LevelN[i],
                                    ZeroAfterN = zero.After?.LevelN[i],
                                    CorrectionN = signal.Zero.At(middleS)[i],
                                }
                        )
                )
                .ToDictionary(),
            EnergyJ =
                map.Process == CuttingProcess.Turning && geometry.Speed is { } speed
                    ? frames.Sum(frame => Orthogonal.Power(frame.Mean.X, speed) * frame.Count) / setup.RateHz
                    : null,
            Channels = new SteadyChannels(signal, window, steady, allErrors, zeroed ? zero : null).Summaries(),
            DominantHz = peak?.Hz,
            FluctuationRatio = drilled is null
                ? Ratio(steady.Scatter.NoiseN, mean.Length)
                : Ratio(steady.Summaries[0].DeviationN, Math.Abs(mean.X)),
            Drilling = drilled?.Summary(),
        };

        var milling = turns is null ? null : new MillingAnalysis(signal, turns, span.Details.Conditions);
        cut = milling?.Complete(cut, mean, errors) ?? cut;

        var faults = RawFaults.Find(signal.Archive, span.Range, idleIsNoisy: zero.Nearest?.NoiseN > 1e-6);
        var review = new CutReview(cut, setup, steady, faults)
        {
            Zero = signal.IsZeroed ? zero : null,
            ZeroInDoubt = span.ZeroInDoubt,
            Wild = signal.Wild,
            MissingForce = missingForce,
            HasDetour = isOneOfSeveral,
            Line = peak is null ? null : (peak.Value, spectrum!.StepHz),
            Breakage = breakage,
            BetweenTeeth = milling?.Chatter(),
            ShareInAir =
                (double)steady.Frames.Count(frame => frame.RmsFrom(default) < span.AirUpToN) / steady.Frames.Count,
            Recovered = span.Recovered,
        };
        var flags = (
            cut.Drilling is { } drilling ? new DrillReview(review, drilling).Flags() : review.Flags()
        ).ToList();
        return cut with { Flags = [.. flags.Select(flag => flag.Flag)], FlagNotes = flags.ToDictionary() };
    }

    private static double? Ratio(double fluctuation, double mean) => mean > 1e-9 ? fluctuation / mean : null;
}
