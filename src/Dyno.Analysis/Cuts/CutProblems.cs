using Dyno.Analysis.Holes;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;

namespace Dyno.Analysis.Cuts;

/// <summary>
/// A cut's flags and warnings as data. The store keeps only their sentences, so whatever names a setting is worded
/// again from the cut's own numbers.
/// </summary>
internal static class CutProblems
{
    /// <summary>The code of a flag's problem is the flag.</summary>
    public static IReadOnlyList<Problem> Of(Cut cut) =>
        [
            .. cut.Flags.Select(flag => new Problem(flag, Note(cut, flag))),
            .. cut.Results.Warnings.Count == 0
                ? []
                : Plausibility.Warnings(new CutGeometry(cut.Conditions), MeanForces(cut), cut.Results),
            .. cut.Milling?.Warnings.Select(warning => new Problem(warning.Key, Say.Text(warning.Value))) ?? [],
        ];

    public static Wording? WrongSign(CutResults results)
    {
        var fc = results.CuttingForceN;
        var ft = results.ThrustForceN;
        var flip = Say.OnCommandLine($"with a minus in {Say.Setting("map")}", $"where its column is chosen");
        if (fc < 0)
        {
            return $"The cutting force is negative ({fc:0.#} N). "
                + $"Flip its sign {flip}{Say.OnCommandLine($", as in fc=-Fz")}.";
        }

        var pulls = results.FrictionForceN is { } friction ? friction < 0 : ft < -0.15 * fc;
        if (ft < 0 && pulls)
        {
            return $"The thrust force is {ft:0.#} N, more negative than a rake angle explains. Flip its sign {flip}.";
        }

        return null;
    }

    public static Wording? Swapped(CutResults results)
    {
        var ratio = Math.Abs(results.ThrustForceN / results.CuttingForceN ?? 0);
        if (ratio > 1.1 && double.IsFinite(ratio))
        {
            return $"The thrust force is {ratio:0.0} times the cutting force. Unless the cut is very thin or the tool "
                + $"worn, the channels are swapped: check {Say.Setting("map")}.";
        }

        return null;
    }

    private static Wording Note(Cut cut, string flag) =>
        flag switch
        {
            CutFlag.WrongSign when cut.Process == CuttingProcess.Drilling => DrillReview.WrongSign(cut.Results),
            CutFlag.WrongSign => WrongSign(cut.Results),
            CutFlag.SwappedChannels => Swapped(cut.Results),
            _ => null,
        } ?? Say.Text(cut.FlagNotes.GetValueOrDefault(flag, ""));

    private static Forces MeanForces(Cut cut)
    {
        double? Mean(Role role) => cut.Forces.GetValueOrDefault(role.Name())?.MeanN;
        return new Forces(Mean(Role.Fc), Mean(Role.Ft)) { Ff = Mean(Role.Ff), Fp = Mean(Role.Fp) };
    }
}
