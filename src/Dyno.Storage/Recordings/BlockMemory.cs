using Dyno.Analysis.Cuts;
using Dyno.Analysis.Sampling;

namespace Dyno.Storage.Recordings;

internal static class BlockMemory
{
    /// <summary>About what a block takes in memory, with the headers that dominate a small one.</summary>
    public static long Bytes(this RawBlock block) =>
        128 + (1L + block.Channels.Length) * (32 + sizeof(double) * (long)block.Count) + block.Marks.Sum(Bytes);

    private static long Bytes(Mark mark) => 1024 + sizeof(char) * (long)TextLength(mark.Details);

    private static int TextLength(CutDetails? details) =>
        details is null
            ? 0
            : new[] { details.Notes, details.Series, details.Material, details.Tool }.Sum(text => text?.Length ?? 0);
}
