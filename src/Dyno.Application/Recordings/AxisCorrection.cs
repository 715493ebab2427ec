using Dyno.Analysis;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage.Corrections;

namespace Dyno.Application.Recordings;

/// <summary>Corrects a recording's rate or time unit. All that has a time moves with its samples.</summary>
internal static class AxisCorrection
{
    /// <summary>Returns <paramref name="old"/> itself when the edit says nothing about the time axis.</summary>
    public static Interpretation Apply(Interpretation old, RecordingEdit edit, ColumnSet columns)
    {
        if (ScaleFor(old, edit, columns) is not { } scale)
            return old;
        var factor = scale / old.TimeScale;
        var rateHz = edit.RateHz ?? (factor == 1 ? old.RateHz : Tidy(old.RateHz / factor));
        if (rateHz is < 0.001 or > RateFinder.MaxRateHz)
        {
            throw new InputException(
                "bad-value",
                $"{Say.Setting(edit.RateHz is null ? "time-unit" : "rate")} would give {rateHz:G6} samples a second, "
                    + $"but a rate must lie between 0.001 and {RateFinder.MaxRateHz:0} Hz."
            );
        }

        double Moved(double timeS) => TimeScale.Apply(timeS, factor);
        return old with
        {
            Settings = old.Settings with
            {
                RateHz = edit.RateHz ?? (old.Settings.RateHz is null || columns.Time is not null ? null : rateHz),
                TimeUnit = edit.TimeUnit ?? (edit.RecordedAxis ? null : old.Settings.TimeUnit),
                Window = old.Settings.Window?.Times(factor),
            },
            RateHz = rateHz,
            RateSource =
                edit.RateHz is not null ? RateSource.Stated
                : columns.Time is null ? old.RateSource
                : RateSource.Clock,
            TimeScale = scale,
            Zeros = [.. old.Zeros.Select(point => point with { TimeS = Moved(point.TimeS) })],
            Doubts = [.. old.Doubts.Select(load => load with { StartS = Moved(load.StartS), EndS = Moved(load.EndS) })],
        };
    }

    public static CutSpan Times(this CutSpan span, double factor) =>
        span with
        {
            Window = span.Window?.Times(factor),
            ZeroSpan = span.ZeroSpan?.Times(factor),
        };

    private static double? ScaleFor(Interpretation old, RecordingEdit edit, ColumnSet columns)
    {
        if (edit is { RateHz: not null, TimeUnit: not null })
        {
            throw new InputException(
                "contradiction",
                $"{Say.Setting("rate")} and {Say.Setting("time-unit")} both set the time axis. Leave one out."
            );
        }

        if (edit.RateHz is { } rateHz)
            return rateHz == old.RateHz ? old.TimeScale : Tidy(old.TimeScale * old.RateHz / rateHz);
        if (edit.TimeUnit is null)
            return edit.RecordedAxis ? 1 : null;
        if (columns.Time is null)
        {
            throw new InputException(
                "no-time-column",
                $"{Say.Setting("time-unit")} cannot apply, because the recording has no time column. Correct its "
                    + $"{Say.Setting("rate")}."
            );
        }

        var ticks = ColumnUnits.TicksPerSecond(edit.TimeUnit)
            ?? throw new InputException(
                "bad-value",
                $"{Say.Setting("time-unit")} is '{edit.TimeUnit}', but must be a unit of time, such as s or ms."
            );
        return columns.TicksPerSecond / ticks;
    }

    /// <summary>Drops the last bits, so that a correction and its inverse give exactly 1.</summary>
    private static double Tidy(double value) =>
        double.Parse(value.ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
