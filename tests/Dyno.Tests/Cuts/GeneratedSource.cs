using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;
using Dyno.Tests.Cuts.Generated;

namespace Dyno.Tests.Cuts;

/// <summary>Joins the generator and its judge, which know nothing of Dyno, to Dyno's types.</summary>
internal static class GeneratedSource
{
    public static IEnumerable<SourceEvent> Events(this GeneratedRecording recording, int blockSize = 4096)
    {
        yield return new SourceLayout([new("time"), .. recording.Names.Select(name => new Channel(name))]);
        double[][] columns = [recording.Time, .. recording.Forces];
        for (var first = 0; first < recording.Time.Length; first += blockSize)
        {
            var range = first..Math.Min(first + blockSize, recording.Time.Length);
            yield return new Rows([.. columns.Select(column => column[range])]);
        }
    }

    public static GeneratedRecording Changed(this GeneratedRecording recording, Func<double, double> change) =>
        recording with
        {
            Forces = [.. recording.Forces.Select(column => column.Select(change).ToArray())],
        };

    public static FoundCut Found(this Cut cut) => new(cut.StartS, cut.EndS, cut.Forces["fc"].MeanN, cut.Flags);

    /// <summary>The first recordings that meet a condition.</summary>
    public static IEnumerable<GeneratedRecording> First(int count, Func<GeneratedRecording, bool> condition) =>
        Enumerable.Range(0, 100_000).Select(GeneratedRecording.Of).Where(condition).Take(count);
}
