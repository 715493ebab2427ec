using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Problems;

/// <summary>The warning for a setting that was given and cannot apply.</summary>
internal static class Unused
{
    public const string Code = "unused-setting";

    /// <summary>Within this share of a clock's rate, a given rate is taken as the exact one.</summary>
    private const double SameRate = 0.01;

    public static Problem Setting(string name, Wording because) =>
        new(Code, $"{Say.Setting(name)} has no effect, since {because}.");

    /// <summary>Of the settings that only a source's first rows can show to be of no use.</summary>
    public static IEnumerable<Problem> Timing(RecordingSetup setup)
    {
        if (setup.RateSource == RateSource.Clock && Math.Abs(setup.Settings.RateHz / setup.RateHz - 1 ?? 0) > SameRate)
        {
            yield return Setting(
                "rate",
                $"the samples have their own times, which give {setup.RateHz:G7} a second and not "
                    + $"{setup.Settings.RateHz:G7}"
            );
        }
        if (setup.Settings.TimeUnit is not null && setup.Columns.Time is null)
            yield return Setting("time-unit", $"there is no time column");
    }
}
