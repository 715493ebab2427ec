using Dyno.Analysis.Cuts;
using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Files.Units;
using Dyno.Storage;
using Dyno.Storage.Cuts;
using Dyno.Storage.Recordings;

namespace Dyno.Application.Reports;

/// <summary>A stored cut with all that its report draws on.</summary>
internal sealed class ReportedCut(Store store, Cut cut, UnitSystem units)
{
    public Cut Cut { get; } = store.InFull(cut);

    public Hole? Hole => store.HoleOf(Cut);

    public RecordingInfo Info { get; } = store.Recordings.Get(cut.Recording!.Value);

    public AnalysedRecording Recording { get; } = new(store, cut.Recording!.Value);

    public string? FileHash => store.Recordings.HashOf(Info.Id);

    public RecordingSetup Setup => Recording.Raw.Setup;

    public CutGeometry Geometry { get; } = new(cut.Conditions);

    /// <summary>The steady window's samples.</summary>
    public SampleRange Steady => Recording.Raw.RangeOf(Cut.Steady);

    public IReadOnlyList<TwoMeans> TwoMeans => Cuts.TwoMeans.Of(store, Cut);

    public PredictedRevolution Predicted => PredictedRevolution.Of(store, Cut);

    public DisplayUnit Unit(Dimension dimension) => dimension.In(units);
}
