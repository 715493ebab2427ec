using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Cuts;

/// <summary>Conditions that hold from a sample on.</summary>
internal readonly record struct ConditionsChange(long Sample, Conditions Conditions);

/// <summary>A recording's final forces and results, worked out from its raw samples each time they are read.</summary>
internal sealed record CorrectedSignal(ISampleArchive Archive, ZeroCurve Zero)
{
    public RecordingSetup Setup => Archive.Setup;

    public bool IsZeroed => Setup.Settings.Zero == ZeroMode.Auto;

    /// <summary>In order. Inside each, its own conditions hold.</summary>
    public IReadOnlyList<CutSpan> Cuts { get; init; } = [];

    /// <summary>What the operator set during the recording, in order. They hold between the cuts.</summary>
    public IReadOnlyList<ConditionsChange> Changes { get; init; } = [];

    /// <summary>The samples to leave out.</summary>
    public IReadOnlyList<WildSample> Wild { get; init; } = [];

    /// <param name="range">The samples.</param>
    /// <param name="fleeting">Faster, but each block holds only until the next is asked for.</param>
    public IEnumerable<ForceBlock> Calibrated(SampleRange range, bool fleeting = false) =>
        Archive.Read(range).Through(new Calibrator(fleeting: fleeting));

    public IEnumerable<ForceBlock> Unfiltered(SampleRange range, bool fleeting = false)
    {
        foreach (var block in Calibrated(range, fleeting))
        {
            if (IsZeroed)
                Zero.SubtractFrom(block);
            WildSamples.RemoveFrom(block, Wild);
            yield return block;
        }
    }

    public IEnumerable<ForceBlock> Forces(SampleRange range, bool fleeting = false) =>
        Setup.LowpassHz is { } cutoff
            ? Unfiltered(range.Widen(Butterworth.SettlingSamples(cutoff, Setup.RateHz)), fleeting)
                .Through(new ZeroPhaseLowPass(cutoff, Setup.RateHz))
                .Select(block => block.Within(range))
                .OfType<ForceBlock>()
            : Unfiltered(range, fleeting);

    /// <param name="range">The samples.</param>
    /// <param name="fleeting">Faster, but each block holds only until the next is asked for.</param>
    public IEnumerable<ResultBlock> Results(SampleRange range, bool fleeting = false)
    {
        Setup.RequireForces();
        ResultBlock? last = null;
        var cutAt = 0;
        var changeAt = 0;
        var between = Setup.Settings.Details.Conditions;
        foreach (var block in Forces(range, fleeting))
        {
            for (var first = block.First; first < block.End; )
            {
                while (cutAt < Cuts.Count && Cuts[cutAt].Range.End <= first)
                    cutAt++;
                for (; changeAt < Changes.Count && Changes[changeAt].Sample <= first; changeAt++)
                    between = Changes[changeAt].Conditions;

                var cut = cutAt < Cuts.Count ? Cuts[cutAt] : null;
                var inCut = cut?.Range.First <= first;
                var nextChange = changeAt < Changes.Count ? Changes[changeAt].Sample : long.MaxValue;
                var end = Math.Min(
                    block.End,
                    inCut ? cut!.Range.End : Math.Min(cut?.Range.First ?? long.MaxValue, nextChange)
                );
                var part = block.Within(new SampleRange(first, end))! with
                {
                    Conditions = inCut ? cut!.Details.Conditions : between,
                    AirUpToN =
                        inCut ? cut!.AirUpToN
                        : IsZeroed ? double.PositiveInfinity
                        : ZeroCurve.UnzeroedAirN,
                    Cutting = inCut,
                };
                yield return last = DeriveKernel.Derive(part, fleeting ? last : null);
                first = end;
            }
        }
    }
}
