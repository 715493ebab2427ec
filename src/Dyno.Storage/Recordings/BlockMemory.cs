using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Recordings;

internal static class BlockMemory
{
    /// <summary>About what a block takes in memory, with the headers that dominate a small one.</summary>
    public static long Bytes(this RawBlock block) =>
        128 + (1L + block.Channels.Length) * (32 + sizeof(double) * (long)block.Count);
}
