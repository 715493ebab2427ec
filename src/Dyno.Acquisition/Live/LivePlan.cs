using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Problems;

namespace Dyno.Acquisition.Live;

/// <summary>How far a plan has come. <paramref name="Row"/> counts from 1, and is null when all rows are cut.</summary>
internal sealed record PlanStatus(int Rows, int? Row, IReadOnlyDictionary<string, string?>? Values)
{
    /// <summary>Null without a plan.</summary>
    public static PlanStatus? Of(NextCut next) =>
        next.Plan is null ? null : new PlanStatus(next.Plan.Rows.Count, next.Details.PlanRow, next.Row?.Values);
}

/// <summary>
/// Follows a plan as an operator would: it watches the feed for cuts, and gives the next row as a command. No cut's row
/// depends on how soon that arrives, since <see cref="CutLabeller"/> counts the rows too.
/// </summary>
internal sealed class LivePlan
{
    private readonly RigCommands commands;
    private readonly RigFeed feed;

    public LivePlan(RigCommands commands, RigFeed feed)
    {
        this.commands = commands;
        this.feed = feed;
        feed.Spans.Subscribe(cut => Change(next => next.After(cut.Details)));
    }

    /// <param name="plan">Null to go on without one.</param>
    /// <param name="firstRow">Where to begin, from 1.</param>
    /// <exception cref="InputException">The plan has no such row.</exception>
    public void Follow(Plan? plan, int firstRow = 1)
    {
        if (plan is not null && (firstRow < 1 || firstRow > plan.Rows.Count))
        {
            throw new InputException(
                "out-of-range",
                $"{Say.Setting("plan-row")} is {firstRow}, but the plan has rows 1 to {plan.Rows.Count}."
            );
        }

        foreach (var row in plan?.Rows ?? [])
            commands.RequireSameProcess(row.Apply(commands.Next.Details));
        Change(next => (next with { Plan = plan }).AtRow(firstRow));
    }

    /// <summary>1 skips a row; -1 repeats the last.</summary>
    /// <exception cref="InputException">There is no plan.</exception>
    public void Move(int rows) =>
        Change(next =>
        {
            var plan = next.Plan ?? throw new InputException("no-plan", $"There is no plan. Load one first.");
            var pastLast = plan.Rows.Count + 1;
            return next.AtRow(Math.Clamp((next.Details.PlanRow ?? pastLast) + rows, 1, pastLast));
        });

    /// <summary>Tells the operator what to cut next.</summary>
    public void Announce()
    {
        var next = commands.Next;
        if (next.Plan is null)
            return;
        if (next.Row is null)
        {
            feed.Tell("The plan is done. Further cuts keep its last conditions.");
            return;
        }

        var message = Invariant($"Next cut, {next.Details.PlanRow} of {next.Plan.Rows.Count}: {next.Row}.");
        feed.Show(new Notice(message, Warning: false) { Kind = NoticeKind.Plan });
    }

    private void Change(Func<NextCut, NextCut> change)
    {
        var before = commands.Next;
        if (!ReferenceEquals(commands.ChangeNext(change), before))
            Announce();
    }
}
