using System.IO.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Ports;

/// <summary>Bytes that the driver lost or received damaged.</summary>
internal sealed record LineError(GapCause Cause, Problem Problem) : SourceEvent;

/// <summary>A port whose driver tells of bytes that it lost.</summary>
internal interface IReportsLineErrors
{
    /// <summary>An error since the last call, or null.</summary>
    LineError? TakeError();
}

/// <summary>Keeps the errors that Windows reports on another thread, until the reader asks for them.</summary>
internal sealed class LineErrors
{
    private int overrun;
    private int damaged;

    public void Add(SerialError error)
    {
        if (error is SerialError.RXOver or SerialError.Overrun)
        {
            Volatile.Write(ref overrun, 1);
        }
        else if (error is SerialError.Frame or SerialError.RXParity)
        {
            Volatile.Write(ref damaged, 1);
        }
    }

    /// <param name="caughtUp">A full buffer loses what comes after it, so that loss is told once it is empty.</param>
    public LineError? Take(bool caughtUp)
    {
        if (caughtUp && Interlocked.Exchange(ref overrun, 0) == 1)
        {
            var problem = new Problem(
                "driver-overrun",
                $"The port's driver lost bytes, which is counted as a gap. Lower the device's rate, or try another "
                    + $"adapter."
            );
            return new LineError(GapCause.Overflow, problem);
        }

        if (Interlocked.Exchange(ref damaged, 0) == 1)
        {
            var problem = new Problem(
                "line-errors",
                $"The port reports framing or parity errors, and each is counted as a gap. Check {Say.Setting("baud")}, "
                    + $"{Say.Setting("parity")} and the cable's shield."
            );
            return new LineError(GapCause.Damaged, problem);
        }

        return null;
    }
}
