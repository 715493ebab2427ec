using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Forces less the idle level as it was known at the time. They are provisional: the drift is taken out later.</summary>
internal sealed record Zeroed(ForceBlock Block) : Finding;

/// <summary>Runs the detector and subtracts its running zero. Blocks are split wherever what applies to them changes.</summary>
internal sealed class LiveZero(Func<CutDetails, CutDetails?>? afterCut = null) : IStage<ForceBlock, Finding>
{
    /// <summary>The zero is renewed once in this many frames, so that blocks stay long.</summary>
    private const int RenewalFrames = 50;

    private readonly List<ForceBlock> held = [];
    private CutFinder? finder;
    private ForceVector? zero;
    private double airN;
    private int framesSinceRenewal;

    public void Push(ForceBlock input, Action<Finding> emit)
    {
        finder ??= new CutFinder(input.Setup);
        var detector = finder.Detector;
        detector.AfterCut = afterCut;
        finder.Begin(input);
        var from = 0;
        var state = Current(input.Setup);
        for (var at = 0; at < input.Count; )
        {
            var frameEnded = finder.Step(input, ref at, emit);
            if (frameEnded && (zero is null || detector.Zero is null || ++framesSinceRenewal >= RenewalFrames))
            {
                zero = detector.Zero;
                airN = detector.AirUpToN;
                framesSinceRenewal = 0;
            }
            if (at < input.Count && (!frameEnded || Current(input.Setup) == state))
                continue;
            Release(input.Slice(from, at), state, emit);
            from = at;
            state = Current(input.Setup);
        }
    }

    public void Complete(Action<Finding> emit)
    {
        held.ForEach(block => emit(new Zeroed(block)));
        finder?.Complete(emit);
    }

    private State Current(RecordingSetup setup)
    {
        var detector = finder!.Detector;
        var unzeroed = setup.Settings.Zero == ZeroMode.None;
        var air =
            detector.Cutting ? airN
            : unzeroed ? ZeroCurve.UnzeroedAirN
            : double.PositiveInfinity;
        return new State(unzeroed ? default(ForceVector) : zero, air, detector.Cutting, detector.Details.Conditions);
    }

    private void Release(ForceBlock block, State state, Action<Finding> emit)
    {
        held.Add(block with { Conditions = state.Conditions, AirUpToN = state.AirUpToN, Cutting = state.Cutting });
        if (state.Zero is not { } level)
            return;
        foreach (var ready in held)
            emit(new Zeroed(ready.Less(level)));
        held.Clear();
    }

    private readonly record struct State(ForceVector? Zero, double AirUpToN, bool Cutting, Conditions Conditions);
}
