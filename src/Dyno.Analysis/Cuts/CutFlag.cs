namespace Dyno.Analysis.Cuts;

/// <summary>The names of the flags. They are stored, and scripts test for them.</summary>
internal static class CutFlag
{
    public const string Clipped = "clipped";
    public const string Gap = "gap";
    public const string Unsteady = "unsteady";
    public const string LargeDrift = "large-drift";
    public const string TooShort = "too-short";
    public const string WrongSign = "wrong-sign";
    public const string SwappedChannels = "swapped-channels";
    public const string Chatter = "chatter";
    public const string Breakage = "breakage";
    public const string Interrupted = "interrupted";
    public const string NotZeroed = "not-zeroed";
    public const string NoIdleBefore = "no-idle-before";
    public const string NoIdleAfter = "no-idle-after";
    public const string ZeroReset = "zero-reset";
    public const string ZeroUncertain = "zero-uncertain";
    public const string NoFullEngagement = "no-full-engagement";
    public const string Spikes = "spikes";
    public const string Recovered = "recovered";
    public const string SpeedDiffers = "speed-differs";
    public const string Undersampled = "undersampled";
}
