using Dyno.Analysis.Rigs;
using Dyno.Analysis.Signals;

namespace Dyno.Analysis.Detection;

/// <summary>Passes the detector's findings on in order, as far as the settings let them stand.</summary>
internal sealed class FindingLog(RigSettings settings, Action<object> report)
{
    private ZeroPoint? lastZero;

    public void Zero(ZeroPoint? point)
    {
        if (point is not null && point.Sample > (lastZero?.Sample ?? -1))
            report(lastZero = point);
    }

    /// <summary>Carries the last zero forward, so that a later one does not reach back past this frame.</summary>
    public void Hold(Frame frame) =>
        Zero(lastZero is null ? null : lastZero with { Sample = frame.End, TimeS = frame.TimeS, Held = true });

    public void Withdraw()
    {
        lastZero = null;
        report(new ZeroWithdrawn());
    }

    /// <summary>Null when only the operator may start a cut.</summary>
    public CutSpan? Automatic(CutSpan cut) =>
        settings.Detect == DetectMode.Auto || settings.Window is not null ? cut : null;

    public void Cut(CutSpan? cut)
    {
        if (cut is not null)
            report(cut);
    }
}
