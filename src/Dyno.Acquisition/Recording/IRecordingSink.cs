using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Recording;

/// <summary>Keeps one recording's raw samples, and analyses its cuts from them on a thread of its own.</summary>
internal interface IRecordingSink : IDisposable
{
    /// <summary>To be read once it has finished.</summary>
    IReadOnlyList<Doubt> Doubtful { get; }

    void Append(RawBlock block);

    /// <summary>Comes after the samples that it rests on.</summary>
    void Note(Verdict verdict);

    void Finish();
}
