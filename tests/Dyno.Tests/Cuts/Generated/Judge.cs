namespace Dyno.Tests.Cuts.Generated;

internal enum Grade
{
    Right,

    /// <summary>Wrong, but with a flag or a doubt that would make a person look at the right place.</summary>
    Told,
    Wrong,
}

internal sealed record FoundCut(double StartS, double EndS, double MeanN, IReadOnlyList<string> Flags);

internal sealed record FoundDoubt(double StartS, double EndS);

internal sealed record Ruling(Grade Grade, string Reason);

/// <summary>Compares what was found with the truth. A doubt beside the right cuts costs nothing.</summary>
internal static class Judge
{
    private static readonly string[] AboutZero =
    [
        "not-zeroed",
        "zero-uncertain",
        "zero-reset",
        "large-drift",
        "no-idle-before",
        "no-idle-after",
    ];

    private static readonly string[] AboutSpan = [.. AboutZero, "unsteady", "too-short", "interrupted"];

    public static Ruling Of(GeneratedRecording truth, IReadOnlyList<FoundCut> cuts, IReadOnlyList<FoundDoubt> doubts)
    {
        var errors = Errors(truth.Cuts, cuts, doubts).OrderByDescending(error => error.Grade).ToList();
        return errors.Count == 0
            ? new Ruling(Grade.Right, "")
            : new Ruling(errors[0].Grade, string.Join("; ", errors.Take(4).Select(error => error.Reason)));
    }

    private static IEnumerable<Ruling> Errors(
        IReadOnlyList<TrueCut> truth,
        IReadOnlyList<FoundCut> cuts,
        IReadOnlyList<FoundDoubt> doubts
    )
    {
        var unmatched = cuts.ToList();
        foreach (var wanted in truth)
        {
            var isDoubted = doubts.Any(doubt => Overlap(wanted, doubt.StartS, doubt.EndS) > -wanted.SlackS);
            var touching = cuts.Where(cut => Overlap(wanted, cut.StartS, cut.EndS) > 0).ToList();
            var best = touching.Intersect(unmatched).MaxBy(cut => Overlap(wanted, cut.StartS, cut.EndS));
            if (best is null || !BelongsTo(best, wanted, truth))
            {
                var isTold = isDoubted || touching.Exists(cut => HasAny(cut, AboutSpan));
                yield return Error(isTold, $"missed {wanted.StartS:0.00} to {wanted.EndS:0.00} s");
                continue;
            }

            unmatched.Remove(best);
            foreach (var error in Compare(wanted, best, isDoubted))
                yield return error;
        }

        foreach (var cut in unmatched)
        {
            var flags = string.Join(' ', cut.Flags);
            yield return Error(
                HasAny(cut, AboutSpan),
                $"extra {cut.StartS:0.00} to {cut.EndS:0.00} s of {cut.MeanN:G4} N [{flags}]"
            );
        }
    }

    private static IEnumerable<Ruling> Compare(TrueCut wanted, FoundCut cut, bool isDoubted)
    {
        var span = FormattableString.Invariant($"{wanted.StartS:0.00} to {wanted.EndS:0.00} s");
        var flags = string.Join(' ', cut.Flags);
        if (Math.Max(Math.Abs(cut.StartS - wanted.StartS), Math.Abs(cut.EndS - wanted.EndS)) > wanted.SlackS)
        {
            var isTold = isDoubted || HasAny(cut, AboutSpan);
            yield return Error(isTold, $"{cut.StartS:0.00} to {cut.EndS:0.00} s for {span} [{flags}]");
        }

        if (wanted.MeanN is { } meanN && !(Math.Abs(cut.MeanN - meanN) <= wanted.ToleranceN))
        {
            yield return Error(
                HasAny(cut, AboutSpan),
                $"mean {cut.MeanN:G5} for {meanN:G5} ± {wanted.ToleranceN:G2} N at {span} [{flags}]"
            );
        }

        foreach (var flag in wanted.Needs.Distinct().Except(cut.Flags))
            yield return Error(false, $"no flag {flag} at {span} [{flags}]");
        if (cut.Flags.Contains("breakage") && !wanted.Needs.Contains("breakage"))
            yield return Error(false, $"false breakage at {span}");
        if (cut.Flags.Contains("unsteady") && !wanted.Wanders)
            yield return Error(true, $"false unsteady at {span}");
    }

    /// <summary>A found cut stands for the true cut with which it shares the most time.</summary>
    private static bool BelongsTo(FoundCut cut, TrueCut wanted, IReadOnlyList<TrueCut> truth) =>
        ReferenceEquals(truth.MaxBy(other => Overlap(other, cut.StartS, cut.EndS)), wanted);

    private static double Overlap(TrueCut cut, double startS, double endS) =>
        Math.Min(cut.EndS, endS) - Math.Max(cut.StartS, startS);

    private static bool HasAny(FoundCut cut, string[] flags) => cut.Flags.Intersect(flags).Any();

    private static Ruling Error(bool isTold, FormattableString reason) =>
        new(isTold ? Grade.Told : Grade.Wrong, FormattableString.Invariant(reason));
}
