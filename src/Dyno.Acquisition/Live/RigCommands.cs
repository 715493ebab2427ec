using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Live;

/// <summary>What goes into a running rig: the operator's changes and buttons. Any thread may give them.</summary>
internal sealed class RigCommands(CutDetails details)
{
    /// <summary>Marks pile up only while no samples come. The last ones then say all that the operator wants.</summary>
    public const int MostWaitingMarks = 16;

    private readonly Lock gate = new();
    private readonly List<Mark> waiting = [];
    private volatile NextCut next = new(details);

    public NextCut Next => next;

    /// <summary>Takes effect with the next cut.</summary>
    public CutDetails ChangeDetails(Func<CutDetails, CutDetails> change) =>
        ChangeNext(old => old with { Details = change(old.Details) }).Details;

    /// <inheritdoc cref="ChangeDetails"/>
    public NextCut ChangeNext(Func<NextCut, NextCut> change)
    {
        lock (gate)
        {
            var changed = change(next);
            if (ReferenceEquals(changed, next))
                return changed;
            RequireSameProcess(changed.Details);
            next = changed;
            Add(new Mark(MarkKind.Details, changed.Details) { Plan = changed.Plan });
            return changed;
        }
    }

    /// <exception cref="InputException">The details are of another process than the running recording.</exception>
    public void RequireSameProcess(CutDetails asked)
    {
        var running = next.Details.Conditions.Process ?? CuttingProcess.Turning;
        if ((asked.Conditions.Process ?? CuttingProcess.Turning) != running)
        {
            throw new InputException(
                "process-of-recording",
                $"{Say.Setting("process")} decides which forces are measured, so it cannot change within a recording. "
                    + $"Choose it on the Rig page, which begins a new one."
            );
        }
    }

    /// <summary>Zero, start or stop, from the next sample on.</summary>
    public void Press(MarkKind kind)
    {
        lock (gate)
            Add(new Mark(kind));
    }

    /// <summary>What the operator has done since the last call, in order.</summary>
    public IReadOnlyList<Mark> TakeMarks()
    {
        lock (gate)
        {
            Mark[] taken = [.. waiting];
            waiting.Clear();
            return taken;
        }
    }

    /// <summary>For another source: the marks that were meant for the one before are dropped.</summary>
    public void Reset(CutDetails first)
    {
        lock (gate)
        {
            waiting.Clear();
            next = next with { Details = first };
        }
    }

    private void Add(Mark mark)
    {
        if (waiting.Count > 0 && waiting[^1].Kind == mark.Kind)
            waiting.RemoveAt(waiting.Count - 1);
        waiting.Add(mark);

        // All of them take effect at one sample, so a mark that a later one of its kind overrules can go.
        if (waiting.Count > MostWaitingMarks)
            waiting.RemoveAt(waiting.FindIndex(old => waiting.Count(other => other.Kind == old.Kind) > 1));
    }
}
