using System.Runtime.InteropServices;
using Dyno.Analysis.Alarms;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>From a span of raw samples to a cut's results, intervals and flags.</summary>
internal static class CutAnalyser
{
    /// <exception cref="InputException">A given window holds no samples.</exception>
    public static Cut Analyse(CorrectedSignal signal, CutSpan span)
    {
        var setup = signal.Setup;
        var map = signal.Setup.RequireForces();
        var geometry = new CutGeometry(span.Details.Conditions);
        var clock = new FrameClock(setup.RateHz);
        var (frames, startS, endS) = Outline(signal, span.Range, clock);
        var breakage = FindBreakage(frames, clock);
        var intact = frames.FindAll(frame => !(frame.First >= breakage?.At.First - clock.Samples));
        var revolution = 60 * setup.RateHz / geometry.Rpm;
        var window = span.Window is { } given
            ? signal.Archive.RangeOf(given)
            : SteadyWindow.Find(CollectionsMarshal.AsSpan(intact), revolution);
        var steady = SteadyForces.Measure(signal, window)
            ?? throw new InputException(
                "empty-window",
                $"The window holds no samples. The cut runs from {startS:0.###} to {endS:0.###} s."
            );

        var middleS = (steady.FirstS + steady.LastS) / 2;
        var (before, after, share) = signal.Zero.Around(middleS);
        var zeroed = signal.IsZeroed && (before ?? after) is not null;
        var errors = MeanUncertainty
            .Errors(CollectionsMarshal.AsSpan(steady.Frames))
            .Concat(zeroed ? ZeroErrors(before, after, share) : []);
        var spectrum = CutSpectrum.Of(signal, window, span.Details.Conditions);
        var peak = spectrum?.Strongest();
        var mean = steady.Scatter.Mean;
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
                                    ZeroBeforeN = before?.LevelN[i],
                                    ZeroAfterN = after is { Held: false } ? after.LevelN[i] : null,
                                    CorrectionN = signal.Zero.At(middleS)[i],
                                }
                        )
                )
                .ToDictionary(),
            EnergyJ = geometry.Speed is { } speed
                ? frames.Sum(frame => Orthogonal.Power(frame.Mean.X, speed) * frame.Count) / setup.RateHz
                : null,
            DominantHz = peak?.Hz,
            FluctuationRatio = mean.Length > 1e-9 ? steady.Scatter.NoiseN / mean.Length : null,
        };

        var faults = RawFaults.Find(signal.Archive, span.Range, idleIsNoisy: (before ?? after)?.NoiseN > 1e-6);
        var flags = new CutReview(cut, setup, steady, faults)
        {
            Zero = signal.IsZeroed ? (before, after) : null,
            Line = peak is null ? null : (peak.Value, spectrum!.StepHz),
            Breakage = breakage,
            ShareInAir =
                (double)steady.Frames.Count(frame => frame.RmsFrom(default) < span.AirUpToN) / steady.Frames.Count,
            Recovered = span.Recovered,
        }
            .Flags()
            .ToList();
        return cut with { Flags = [.. flags.Select(flag => flag.Flag)], FlagNotes = flags.ToDictionary() };
    }

    private static (List<Frame> Frames, double StartS, double EndS) Outline(
        CorrectedSignal signal,
        SampleRange range,
        FrameClock clock
    )
    {
        var framer = new Framer(clock.Samples, signal.Setup.RequireForces().Components.Count);
        var frames = new List<Frame>();
        var startS = double.NaN;
        var endS = 0.0;
        foreach (var block in signal.Forces(range))
        {
            startS = double.IsNaN(startS) ? block.Time[0] : startS;
            endS = block.Time[^1];
            framer.TakeAll(block, frames);
        }

        framer.FlushTo(frames);
        return frames.Count > 0
            ? (frames, startS, endS)
            : throw new InputException("empty-cut", $"The cut holds no samples.");
    }

    private static SuddenChange? FindBreakage(List<Frame> frames, FrameClock clock)
    {
        // A rise from a light first touch to the full cut is an entry.
        var usualN = frames.Select(frame => frame.Mean.Length).Order().ElementAt(frames.Count / 2);
        return frames
            .Where(frame => frame.Count == clock.Samples)
            .Select(new BreakageWatch(clock).Add)
            .FirstOrDefault(change => change?.FromN > 0.7 * usualN);
    }

    private static IEnumerable<ForceVector> ZeroErrors(ZeroPoint? before, ZeroPoint? after, double share)
    {
        (ZeroPoint? Point, double Weight)[] weights = after is { Held: true }
            ? [(before, 1)]
            : [(before, 1 - share), (after, share)];
        return weights
            .Where(end => end.Point is not null)
            .SelectMany(end => end.Point!.U95N.Select((width, force) => ForceVector.Along(force, width * end.Weight)));
    }
}
