using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Sampling;

/// <summary>Where a recording's sample rate came from. The names are stored.</summary>
internal enum RateSource
{
    Clock,
    Stated,

    /// <summary>From the pace at which samples arrived.</summary>
    Estimated,
}

/// <summary>What stays the same throughout a recording.</summary>
internal sealed class RecordingSetup
{
    public RecordingSetup(ColumnSet columns, double rateHz, RateSource rateSource, RigSettings settings)
    {
        Columns = columns;
        RateHz = rateHz;
        RateSource = rateSource;
        Settings = settings;
        try
        {
            Forces = ForceMap.Resolve(columns, settings);
        }
        catch (InputException problem)
        {
            ForcesProblem = problem.Problem;
        }
    }

    public ColumnSet Columns { get; }

    public IReadOnlyList<Channel> Channels => Columns.Channels;

    public double RateHz { get; }

    public RateSource RateSource { get; }

    public RigSettings Settings { get; }

    /// <summary>The date of the first sample, where the source or its arrival tells.</summary>
    public DateTimeOffset? Started { get; init; }

    /// <summary>Null when the channels cannot be matched to forces. They are recorded all the same.</summary>
    public ForceMap? Forces { get; private init; }

    public Problem? ForcesProblem { get; }

    /// <summary>The low-pass in force. One that the rate cannot carry is left off.</summary>
    public double? LowpassHz => LowpassProblem is null ? Settings.LowpassHz : null;

    public Problem? LowpassProblem =>
        Settings.LowpassHz > RateHz * 0.45 || Settings.LowpassHz < RateHz / 50_000
            ? new Problem(
                "unsuitable-lowpass",
                $"{Say.Setting("lowpass")} {Settings.LowpassHz:G6} does not suit {RateHz:G6} samples a second: it "
                    + $"must lie between {RateHz / 50_000:G4} and {RateHz * 0.45:G6} Hz."
            )
            : null;

    /// <summary>How many samples on each side a stored result depends on.</summary>
    public int FilterReach() => LowpassHz is { } cutoff ? Butterworth.SettlingSamples(cutoff, RateHz) : 0;

    public ForceMap RequireForces() => Forces ?? throw new InputException(ForcesProblem!);

    /// <exception cref="InputException">The settings do not fit the source.</exception>
    public RecordingSetup RequireUsable() =>
        (ForcesProblem ?? LowpassProblem) is { } problem ? throw new InputException(problem) : this;

    public RecordingSetup WithCuttingForceAlone() =>
        new(Columns, RateHz, RateSource, Settings)
        {
            Started = Started,
            Forces = RequireForces() with { Components = [RequireForces().Components[0]] },
        };

    public RecordingSetup With(RigSettings settings) =>
        new(Columns, RateHz, RateSource, settings) { Started = Started };
}
