using System.Runtime.InteropServices;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Channels;

/// <summary>The zero of channels without a role, measured in the same air as that of the cut's forces.</summary>
internal static class ChannelZeros
{
    /// <summary>By the channel's index. One that is no load, or has no value in the air, is left out.</summary>
    public static Dictionary<int, CutZero> Of(
        ISampleArchive archive,
        CutZero? forces,
        IEnumerable<MeasuredChannel> channels
    )
    {
        var loads = channels.Where(channel => channel.IsLoad).Select(channel => channel.Index).ToList();
        var before = Levels(archive, forces?.Before, loads);
        var after = Levels(archive, forces?.After, loads);
        return loads
            .Select((channel, i) => (Channel: channel, Zero: new CutZero(before[i], after[i], null, [])))
            .Where(each => each.Zero.Nearest is not null)
            .ToDictionary();
    }

    public static ZeroCurve Curve(this CutZero zero) => new([.. new[] { zero.Before, zero.After }.OfType<ZeroPoint>()]);

    private static ZeroPoint?[] Levels(ISampleArchive archive, ZeroPoint? point, List<int> channels)
    {
        if (point is null)
            return new ZeroPoint?[channels.Count];
        var air = point.Air(archive.Setup.RateHz);
        var read = ChannelFrames.Read(archive, air, channels.Select(channel => (channel, (ZeroCurve?)null)));
        return Array.ConvertAll(read, channel =>
            channel.Samples == 0 ? null : ZeroPoint.Of(CollectionsMarshal.AsSpan(channel.Frames))
        );
    }
}
