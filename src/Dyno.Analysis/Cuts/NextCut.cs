namespace Dyno.Analysis.Cuts;

/// <summary>The details that the next cut takes, and the plan that gives those of the cuts after it.</summary>
internal sealed record NextCut(CutDetails Details, Plan? Plan = null)
{
    /// <summary>Null without a plan, and when all its rows are cut.</summary>
    public PlanRow? Row => Details.PlanRow is { } number ? Plan?.Rows.ElementAtOrDefault(number - 1) : null;

    /// <param name="number">From 1. Past the last row, the details stay as they are.</param>
    public NextCut AtRow(int number)
    {
        var row = Plan?.Rows.ElementAtOrDefault(number - 1);
        var details = row is null ? Details with { PlanRow = null } : row.Apply(Details) with { PlanRow = number };
        return this with { Details = details };
    }

    /// <summary>The operator may have chosen another row while the cut lasted, and then that row stands.</summary>
    public NextCut After(CutDetails taken) =>
        Row is not null && taken.PlanRow is { } number && number == Details.PlanRow ? AtRow(number + 1) : this;
}
