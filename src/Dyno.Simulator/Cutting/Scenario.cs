using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Cutting;

/// <summary>
/// A series of cuts and the instrument that measures them. The same scenario always plays the same samples.
/// </summary>
internal sealed record Scenario
{
    public const double MaxRateHz = 200_000;

    /// <summary>A feed is announced once the last cut is surely over, and in time for the next.</summary>
    private const double AnnounceAfterS = 1.5;
    private const double AnnounceBeforeS = 1;

    private const double UsualChipRatio = 0.4;
    private static readonly double[] SeriesFeedsMm = [0.10, 0.15, 0.20, 0.25, 0.30];

    public double RateHz { get; init; } = 2000;

    public int Seed { get; init; } = 1;

    public Material Material { get; init; } = Material.Steel;

    public IReadOnlyList<PlannedCut> Cuts { get; init; } = [];

    /// <summary>Plays the cuts and the trailing air again and again, without end.</summary>
    public bool Repeat { get; init; }

    public double TrailingAirS { get; init; } = 2;

    /// <summary>The standard deviation of each channel's white noise.</summary>
    public double NoiseN { get; init; } = 0.5;

    /// <summary>Fc and Ft stand for the first and second channel of any process.</summary>
    public double FcOffsetN { get; init; } = 12;

    public double FtOffsetN { get; init; } = -7;

    public double FpOffsetN { get; init; } = 4;

    public double FcDriftNPerMin { get; init; } = 1;

    public double FtDriftNPerMin { get; init; } = -0.6;

    public double FpDriftNPerMin { get; init; } = 0.8;

    /// <summary>The step between readings; 0 for none.</summary>
    public double QuantumN { get; init; } = 0.01;

    /// <summary>The largest reading of either sign.</summary>
    public double? ClipN { get; init; }

    public CuttingProcess Process =>
        (Cuts is [var first, ..] ? first.Conditions.Process : null) ?? CuttingProcess.Turning;

    /// <summary>
    /// Five feeds in turn, without end. A given feed, uncut thickness or chip thickness fixes the feed.
    /// </summary>
    public static Scenario FeedSeries(Conditions given)
    {
        var conditions = Complete(given);
        var feedIsFixed = given.Process switch
        {
            CuttingProcess.Milling => given.ToothFeedMm is not null,
            CuttingProcess.Drilling => given.FeedMm is not null,
            _ => (given.FeedMm ?? given.UncutMm ?? given.ChipMm) is not null,
        };
        var steps =
            given.Process == CuttingProcess.Milling
                ? UsualTools.ToothFeedsMm.Select(feed => conditions with { ToothFeedMm = feed })
                : SeriesFeedsMm.Select(feed => conditions with { FeedMm = feed });
        var cuts = steps.Select(step => new PlannedCut(feedIsFixed ? conditions : step)).ToArray();
        cuts[0] = cuts[0] with { AirS = 1.8 };
        return new()
        {
            Cuts = cuts,
            Repeat = true,
            RateHz = UsualTools.RateHz(conditions),
        };
    }

    /// <summary>
    /// Adds usual conditions where the given ones leave a choice. Its feed is the series' first.
    /// </summary>
    /// <exception cref="InputException">The given conditions are impossible.</exception>
    public static Conditions Complete(Conditions given) =>
        given.Process switch
        {
            CuttingProcess.Milling => UsualTools.Milling(given),
            CuttingProcess.Drilling => UsualTools.Drilling(given, SeriesFeedsMm[0]),
            _ => CompleteTurning(given),
        };

    /// <exception cref="InputException">A value is impossible. Thrown by this call, not by the enumeration.</exception>
    public IEnumerable<SourceEvent> Play() => Play(CheckedModels());

    /// <summary>The turning cuts that <see cref="Play()"/> holds; endless if they repeat.</summary>
    public IEnumerable<CutTruth> Truth() => Schedule(CheckedModels()).Select(cut => cut.Truth());

    /// <summary>As <see cref="Truth"/>, for milling and drilling.</summary>
    public IEnumerable<ToolTruth> ToolTruth() => Schedule(CheckedModels()).Select(cut => cut.ToolTruth());

    private static Conditions CompleteTurning(Conditions given)
    {
        var known = CutGeometry.Checked(given);
        var feed = given.ChipMm * UsualChipRatio / Angle.Sin(known.Approach) ?? SeriesFeedsMm[0];
        var diameter = given is { SpeedMMin: { } speed, Rpm: { } rpm }
            ? speed / Turning.Speed(1, rpm)
            : given.ChipLengthMm / (Math.PI * UsualChipRatio) ?? 50;
        var complete = given with
        {
            RakeDeg = given.RakeDeg ?? Material.ReferenceRakeDeg,
            FeedMm = known.Uncut is null ? feed : given.FeedMm,
            DepthMm = known.Width is null ? 2 : given.DepthMm,
            DiameterMm = given.DiameterMm ?? diameter,
            SpeedMMin = (given.SpeedMMin ?? given.Rpm) is null ? Material.ReferenceSpeedMMin : given.SpeedMMin,
        };

        // No positive rake can make a very thin chip.
        if (given.RakeDeg is null && new CutGeometry(complete).KnownShearAngle >= 90)
            complete = complete with { RakeDeg = 0 };
        return CutGeometry.Checked(complete).Given;
    }

    private static bool FeedVaries(CutModel[] models) => models.Any(model => model.FeedMm != models[0].FeedMm);

    private IEnumerable<SourceEvent> Play(CutModel[] models)
    {
        var dynamometer = new Dynamometer(this);
        yield return new SourceLayout([new("time", "s"), .. dynamometer.Channels]) { TimeColumn = 0, RateHz = RateHz };
        yield return new SimulatedSource();

        var announce = FeedVaries(models);
        double? lastEndS = null;
        foreach (var cut in Schedule(models))
        {
            if (announce)
            {
                var earliestS = lastEndS + AnnounceAfterS ?? 0;
                foreach (var rows in dynamometer.IdleUntil((earliestS + cut.StartS - AnnounceBeforeS) / 2))
                    yield return rows;
                yield return new FeedAnnounced(cut.Model.FeedMm);
            }

            foreach (var rows in dynamometer.IdleUntil(cut.StartS))
                yield return rows;
            foreach (var rows in dynamometer.Cut(cut))
                yield return rows;
            lastEndS = cut.EndS;
        }

        foreach (var rows in dynamometer.IdleUntil(Repeat ? double.PositiveInfinity : (lastEndS ?? 0) + TrailingAirS))
            yield return rows;
    }

    private IEnumerable<ScheduledCut> Schedule(CutModel[] models)
    {
        double nowS = 0,
            wear = 0;
        do
        {
            foreach (var model in models)
            {
                var cut = new ScheduledCut(model, nowS + model.Plan.AirS, wear);
                yield return cut;
                nowS = cut.EndS;
                wear = cut.WearAtEnd;
            }

            nowS += TrailingAirS;
        } while (Repeat && models.Length > 0);
    }

    private CutModel[] CheckedModels()
    {
        new ValueRange(1, MaxRateHz, Invariant($"from 1 to {MaxRateHz} samples a second")).Require(
            RateHz,
            Say.Setting("rate")
        );
        ValueRange.NotNegative.Require(TrailingAirS, "The air time after the last cut");
        ValueRange.NotNegative.Require(NoiseN, Say.Setting("noise"));
        ValueRange.Any.Require(FcOffsetN, Say.Setting("offset"));
        ValueRange.Any.Require(FtOffsetN, Say.Setting("offset"));
        ValueRange.Any.Require(FpOffsetN, Say.Setting("offset"));
        ValueRange.Any.Require(FpDriftNPerMin, Say.Setting("drift"));
        ValueRange.Any.Require(FcDriftNPerMin, Say.Setting("drift"));
        ValueRange.Any.Require(FtDriftNPerMin, Say.Setting("drift"));
        if (QuantumN != 0)
            ValueRange.Positive.Require(QuantumN, Say.Setting("quantum"));
        if (ClipN is { } clip)
            ValueRange.Positive.Require(clip, Say.Setting("clip"));

        var models = Cuts.Select(cut => CutModel.Of(cut, Material)).ToArray();
        if (FeedVaries(models))
            RequireTimeToAnnounce();
        return models;
    }

    private void RequireTimeToAnnounce()
    {
        const double BetweenS = AnnounceAfterS + AnnounceBeforeS;
        var shortestS = Cuts.Skip(1).Min(cut => cut.AirS);
        if (Repeat)
            shortestS = Math.Min(shortestS, TrailingAirS + Cuts[0].AirS);
        if (Cuts[0].AirS < AnnounceBeforeS || shortestS < BetweenS)
        {
            throw new InputException(
                "too-little-air",
                $"A feed series needs {AnnounceBeforeS} s of air at its start and {BetweenS} s between cuts."
            );
        }
    }
}
