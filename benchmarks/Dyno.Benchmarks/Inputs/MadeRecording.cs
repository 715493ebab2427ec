using Dyno.Acquisition.Recording;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;

namespace Dyno.Benchmarks.Inputs;

/// <summary>
/// Noisy Fc and Ft at 10 kHz with a cut of 20 s every half minute, stored through the pipeline of an import.
/// </summary>
internal static class MadeRecording
{
    private const int RateHz = 10_000;

    public static Played Add(Store store, int seconds)
    {
        var details = new CutDetails
        {
            Conditions = new()
            {
                RakeDeg = 6,
                UncutMm = 0.2,
                WidthMm = 2,
                SpeedMMin = 100,
            },
        };
        var columns = new ColumnSet([new("fc", "N"), new("ft", "N")], null, null, 1);
        var setup = new RecordingSetup(columns, RateHz, RateSource.Stated, new RigSettings { Details = details });
        var random = new Random(1);
        RawBlock Block(int index)
        {
            const int Count = RateHz / 2;
            double[] time = [.. Enumerable.Range(0, Count).Select(i => ((double)index * Count + i) / RateHz)];
            double[] Force(double levelN) =>
                Array.ConvertAll(time, t =>
                    Math.Round((t % 30 is >= 5 and < 25 ? levelN : 0) + random.NextDouble() * 4, 1)
                );
            return new RawBlock(setup, (long)index * Count, time, [Force(1000), Force(450)]);
        }

        return new Playback { Into = (store, new RecordingOrigin("benchmark", SourceKind.File)) }.Run(
            Enumerable.Range(0, 2 * seconds).Select(Block),
            new SampleTally(),
            CancellationToken.None
        );
    }
}
