using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Verdicts;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;
using Dyno.Tests.Cuts;

namespace Dyno.Tests.Verdicts;

/// <summary>A recording that is still being written, and takes verdicts made by hand. Times are in seconds.</summary>
internal sealed class Judged : IDisposable
{
    public const int RateHz = 1000;
    public const double TrueZeroN = 7;

    private readonly VerdictKeeper keeper;

    public Judged(Store store, Signal? signal = null)
    {
        var blocks = Blocks(signal);
        Writer = store.Recordings.Begin(blocks[0].Setup, new RecordingOrigin("port", SourceKind.Port), new());
        blocks.ForEach(Writer.Append);
        Writer.Flush();
        Recording = new AnalysedRecording(store, Writer.Id);
        keeper = new VerdictKeeper(store, Recording);
    }

    /// <summary>500 N from 3 to 7 s, 800 N from 12 to 16 s and 300 N from 22 to 26 s.</summary>
    public static Signal ThreeCuts { get; } =
        new(30, t => 500 * Signal.Pass(t, 3, 7) + 800 * Signal.Pass(t, 12, 16) + 300 * Signal.Pass(t, 22, 26));

    public RecordingWriter Writer { get; }

    public AnalysedRecording Recording { get; }

    public static List<RawBlock> Blocks(Signal? signal = null) =>
        [.. (signal ?? ThreeCuts).Events().Through(new Timebase(new(), new SampleTally()))];

    public static ZeroPoint Zero(double timeS, double levelN = TrueZeroN) =>
        new(Sample(timeS), timeS, [levelN, -levelN / 2], [0.01, 0.01], 0.7);

    public static CutSpan Span(double fromS, double toS) => new(new(Sample(fromS), Sample(toS)), NoDetails);

    public static Doubt Load(double fromS, double toS) =>
        new(fromS, toS, 40, DoubtCode.NoReturn) { FirstSample = Sample(fromS), EndSample = Sample(toS) };

    public static Verdict Says(double fromS, double finalS, params object[] findings) =>
        new(
            Sample(fromS),
            Sample(finalS),
            [.. findings.OfType<ZeroPoint>()],
            [.. findings.OfType<CutSpan>()],
            [.. findings.OfType<Doubt>()]
        );

    public IReadOnlyList<CutChange> Keep(double fromS, double finalS, params object[] findings)
    {
        var changes = keeper.Keep(Says(fromS, finalS, findings));
        keeper.UpdateLevels();
        return changes;
    }

    /// <summary>Unless the writer has finished, this leaves the recording as a crash does.</summary>
    public void Dispose() => Writer.Dispose();

    private static CutDetails NoDetails { get; } = new();

    private static long Sample(double timeS) => (long)Math.Round(timeS * RateHz);
}
