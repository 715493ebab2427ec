using Dyno.Analysis.Sampling;
using Dyno.Storage.Integrity;

namespace Dyno.Storage.Levels;

/// <summary>One recording's levels in one table, from the level <paramref name="Finest"/> up.</summary>
internal sealed record LevelSet(CheckedTable Table, long Recording, int Finest)
{
    public static LevelSet Results(long recording) => new(CheckedTable.Levels, recording, Finest: 0);

    /// <summary>Raw samples are quick to read, so their levels can begin coarser and take less room.</summary>
    public static LevelSet Channels(long recording) => new(CheckedTable.ChannelLevels, recording, Finest: 2);

    /// <summary>The coarsest level with a bucket for each pixel; one below the finest if there is none.</summary>
    public int LevelFor(SampleRange range, int pixels)
    {
        var level = Bucket.TopLevel;
        while (level >= Finest && Bucket.Size(level) * pixels > range.Count)
            level--;
        return level;
    }
}
