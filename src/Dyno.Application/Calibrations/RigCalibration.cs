using System.Text.Json;
using System.Text.Json.Nodes;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Files.Rigs;

namespace Dyno.Application.Calibrations;

/// <summary>From known loads to the calibration in a rig file.</summary>
internal static class RigCalibration
{
    private const double PoorPercent = 2;

    /// <summary>Forces that were not loaded keep their calibration and their place in the map.</summary>
    /// <param name="table">The loads and their readings.</param>
    /// <param name="kind">With cross-talk, or one gain a force.</param>
    /// <param name="rig">What the rig file holds now.</param>
    /// <param name="path">The rig file.</param>
    /// <param name="otherSettings">Saved with the calibration, by name.</param>
    public static IReadOnlyList<FittedForce> FitAndSave(
        LoadTable table,
        CalibrationKind kind,
        RigSettings rig,
        string path,
        IReadOnlyDictionary<string, JsonNode?> otherSettings
    )
    {
        var fitted = Calibration.Fit(table.Channels, table.Points, kind);
        var names = fitted.Select(row => row.Force.Name).ToList();
        var oldMap = ChannelMap.Parse(rig.Map);
        var map = oldMap
            .Where(pair => !IsReplaced(pair.Key, names))
            .Select(pair => $"{pair.Key.Name()}={(pair.Value.Flipped ? "-" : "")}{pair.Value.Column}")
            .Concat(names.Select(name => $"{name}={name}"));
        var outdated = oldMap
            .Where(pair => IsReplaced(pair.Key, names))
            .Select(pair => pair.Value.Column)
            .Concat(names);
        var rows = rig
            .Calibration.ExceptBy(outdated, row => row.Name, StringComparer.OrdinalIgnoreCase)
            .Concat(fitted.Select(row => row.Force));
        var changes = new Dictionary<string, JsonNode?>(otherSettings)
        {
            ["calibration"] = JsonSerializer.SerializeToNode(rows, DynoJson.Options),
            ["map"] = string.Join(',', map),
        };
        RigFile.Save(path, changes);
        return fitted;
    }

    public static IEnumerable<Problem> Doubts(FittedForce fit)
    {
        var force = fit.Force.Name;
        if (fit.LinearityPercent is null)
        {
            yield return new(
                "few-loads",
                $"{force} rests on too few points to show its linearity. Use three loads or more."
            );
        }

        if (fit.LinearityPercent > PoorPercent)
        {
            yield return new(
                "not-linear",
                $"{force} departs from a straight line by {fit.LinearityPercent:0.0} % of its full scale. "
                    + $"Look for a mistyped load, friction or saturation."
            );
        }

        if (fit.CrossTalkPercent > PoorPercent)
        {
            yield return new(
                "cross-talk",
                $"{fit.CrossTalkPercent:0.0} % of the other loads still shows in {force}. "
                    + $"{Say.Setting("fit")} matrix cancels what is linear."
            );
        }
    }

    /// <summary>A rig measures either Ft, or Ff and Fp, so each replaces the other.</summary>
    private static bool IsReplaced(Role role, List<string> fitted) =>
        fitted.Contains(role.Name())
        || role switch
        {
            Role.Ft => fitted.Contains("ff") || fitted.Contains("fp"),
            Role.Ff or Role.Fp => fitted.Contains("ft"),
            _ => false,
        };
}
