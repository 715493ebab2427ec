using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Verdicts;

/// <summary>Passes each doubtful load on once, however often later verdicts repeat or move it.</summary>
internal sealed class NewDoubts : IStage<Verdict, Doubt>
{
    private readonly List<SampleRange> told = [];

    public void Push(Verdict input, Action<Doubt> emit)
    {
        foreach (var doubt in input.Doubtful)
        {
            if (told.Exists(range => range.Overlap(doubt.Range()).Count > 0))
                continue;
            told.Add(doubt.Range());
            emit(doubt);
        }

        told.RemoveAll(range => range.End <= input.FinalEnd);
    }
}
