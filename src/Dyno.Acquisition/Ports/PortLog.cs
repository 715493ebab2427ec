using Microsoft.Extensions.Logging;

namespace Dyno.Acquisition.Ports;

/// <summary>What a port logs: the driver's own exception, which the operator's message leaves out.</summary>
internal static partial class PortLog
{
    [LoggerMessage(LogLevel.Warning, "Opening {Port} failed.")]
    public static partial void OpenFailed(this ILogger log, string port, Exception failure);

    [LoggerMessage(LogLevel.Warning, "Reading {Port} failed.")]
    public static partial void ReadFailed(this ILogger log, string port, Exception failure);
}
