using Microsoft.Extensions.Logging;

namespace Dyno.Storage;

/// <summary>What the store, its writer and the forwarder log. Messages for the operator take another way.</summary>
internal static partial class StoreLog
{
    [LoggerMessage(LogLevel.Error, "A transaction of the store failed.")]
    public static partial void TransactionFailed(this ILogger log, Exception failure);

    [LoggerMessage(LogLevel.Warning, "The writer of recording {Recording} cannot store from sample {Sample} on.")]
    public static partial void WriterStalled(this ILogger log, long recording, long sample, Exception failure);

    [LoggerMessage(LogLevel.Information, "The writer of recording {Recording} stores again, up to sample {Sample}.")]
    public static partial void WriterResumed(this ILogger log, long recording, long sample);

    [LoggerMessage(LogLevel.Error, "The writer of recording {Recording} gave up at sample {Sample}.")]
    public static partial void WriterFailed(this ILogger log, long recording, long sample, Exception failure);

    [LoggerMessage(LogLevel.Warning, "Forwarding to {Url} failed (attempt {Attempt}).")]
    public static partial void ForwardingFailed(this ILogger log, string url, int attempt, Exception failure);

    [LoggerMessage(LogLevel.Warning, "{Url} refused a batch: {Reason}")]
    public static partial void BatchRefused(this ILogger log, string url, string reason);

    [LoggerMessage(LogLevel.Warning, "The backlog for {Url} cannot be counted.")]
    public static partial void BacklogUnknown(this ILogger log, string url, Exception failure);

    [LoggerMessage(LogLevel.Warning, "Damaged samples of recording {Recording} are not forwarded.")]
    public static partial void DamageNotForwarded(this ILogger log, long recording, Exception failure);
}
