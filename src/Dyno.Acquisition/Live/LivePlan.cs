using Dyno.Analysis;
using Dyno.Analysis.Cuts;

namespace Dyno.Acquisition.Live;

/// <summary>How far a plan has come. <paramref name="Row"/> counts from 1, and is null when all rows are cut.</summary>
internal sealed record PlanStatus(int Rows, int? Row, IReadOnlyDictionary<string, string?>? Values);

/// <summary>Gives each detected cut the next row of a plan.</summary>
internal sealed class LivePlan(LiveRig live)
{
    private readonly Lock gate = new();
    private int row;

    public Plan? Plan { get; private set; }

    public PlanStatus? Status
    {
        get
        {
            lock (gate)
                return Plan is null ? null : new(Plan.Rows.Count, Current is null ? null : row, Current?.Values);
        }
    }

    private PlanRow? Current => Plan?.Rows.ElementAtOrDefault(row - 1);

    /// <param name="plan">Null to go on without one.</param>
    /// <param name="firstRow">Where to begin, from 1.</param>
    /// <exception cref="InputException">The plan has no such row.</exception>
    public void Follow(Plan? plan, int firstRow = 1)
    {
        if (plan is not null && (firstRow < 1 || firstRow > plan.Rows.Count))
        {
            throw new InputException(
                Invariant($"--plan-row is {firstRow}, but the plan has rows 1 to {plan.Rows.Count}.")
            );
        }
        lock (gate)
        {
            Plan = plan;
            MoveTo(firstRow);
        }
    }

    /// <summary>1 skips a row; -1 repeats the last.</summary>
    /// <exception cref="InputException">There is no plan.</exception>
    public void Move(int rows)
    {
        lock (gate)
        {
            MoveTo(
                Math.Clamp(
                    row + rows,
                    1,
                    (Plan ?? throw new InputException("There is no plan. Load one first.")).Rows.Count + 1
                )
            );
        }
    }

    /// <summary>The operator may have chosen another row while the cut lasted, and then that stands.</summary>
    public CutDetails? AfterCut(CutDetails taken)
    {
        lock (gate)
            return Current is not null && taken.PlanRow == row ? MoveTo(row + 1) : null;
    }

    /// <summary>Tells the operator what to cut next.</summary>
    public void Announce()
    {
        lock (gate)
        {
            if (Plan is null)
                return;
            live.Tell(
                Current is null
                    ? "The plan is done. Further cuts keep its last conditions."
                    : Invariant($"Cut next, {row} of {Plan.Rows.Count}: {Current}.")
            );
        }
    }

    private CutDetails MoveTo(int next)
    {
        row = next;
        var details = live.ChangeDetails(old =>
            Current is null ? old with { PlanRow = null } : Current.Apply(old) with { PlanRow = row }
        );
        Announce();
        return details;
    }
}
