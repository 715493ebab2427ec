using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Ports;

internal enum PortState
{
    Connecting,
    Streaming,

    /// <summary>The port is open and gives no samples.</summary>
    Silent,
    Disconnected,
}

/// <summary>A port's state, with a sentence for the operator.</summary>
internal sealed record PortStatus(PortState State, string Message)
{
    public PortStatus(PortState state, Problem cause)
        : this(state, cause.Message) => Cause = cause;

    public Problem? Cause { get; }
}
