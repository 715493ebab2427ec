using Microsoft.Extensions.Logging;

namespace Dyno.Acquisition.Recording;

/// <summary>What the worker and the analysis thread log.</summary>
internal static partial class WorkerLog
{
    [LoggerMessage(LogLevel.Error, "The worker failed, so acquisition ends.")]
    public static partial void WorkerFailed(this ILogger log, Exception failure);

    [LoggerMessage(LogLevel.Warning, "The analysis of recording {Recording} waits for the store.")]
    public static partial void AnalysisWaits(this ILogger log, long recording, Exception failure);

    [LoggerMessage(LogLevel.Error, "The analysis of recording {Recording} failed.")]
    public static partial void AnalysisStopped(this ILogger log, long recording, Exception failure);
}
