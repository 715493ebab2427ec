using System.Text.Json;
using System.Text.Json.Nodes;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Files.Rigs;

namespace Dyno.Application.Calibrations;

/// <summary>From known loads to the calibration in a rig file.</summary>
internal static class RigCalibration
{
    public const double UsualHoldS = 2;
    private const double PoorPercent = 2;

    /// <summary>How long a load may be averaged.</summary>
    public static ValueRange Holds { get; } = new(0.01, 600, "from 0.01 to 600 s");

    /// <summary>Fits the points, and writes the calibration and its map to the rig file.</summary>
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
        var calibrated = Applied(fitted, rig);
        var changes = new Dictionary<string, JsonNode?>(otherSettings)
        {
            ["calibration"] = JsonSerializer.SerializeToNode(calibrated.Calibration, DynoJson.Options),
            ["map"] = calibrated.Map,
        };
        RigFile.Save(path, changes);
        return fitted;
    }

    /// <summary>Forces that were not loaded keep their calibration and their place in the map.</summary>
    public static RigSettings Applied(IReadOnlyList<FittedForce> fitted, RigSettings rig)
    {
        var names = fitted.Select(row => row.Force.Name).ToList();
        var oldMap = ChannelMap.Parse(rig.Map);
        var map = oldMap
            .Where(pair => !IsReplaced(pair.Key, names))
            .Where(pair => pair.Key is Role.Time or Role.Counter || rig.Process.Roles().Contains(pair.Key))
            .Select(pair => $"{pair.Key.Name()}={(pair.Value.Flipped ? "-" : "")}{pair.Value.Column}")
            .Concat(names.Select(name => $"{name}={name}"));
        var outdated = oldMap
            .Where(pair => IsReplaced(pair.Key, names))
            .Select(pair => pair.Value.Column)
            .Concat(names);
        var rows = rig
            .Calibration.ExceptBy(outdated, row => row.Name, StringComparer.OrdinalIgnoreCase)
            .Concat(fitted.Select(row => row.Force));
        return rig with { Calibration = [.. rows], Map = string.Join(',', map) };
    }

    /// <summary>Writes the points to a new table beside the rig file, and gives its path.</summary>
    public static string KeepPoints(LoadTable table, string rigPath)
    {
        var stem = Invariant($"{Path.ChangeExtension(rigPath, null)}-loads-{DateTime.Now:yyyyMMdd-HHmmss}");
        var path = stem + ".csv";
        for (var copy = 2; File.Exists(path); copy++)
            path = Invariant($"{stem}-{copy}.csv");
        table.Write(path);
        return path;
    }

    public static IEnumerable<Problem> Doubts(FittedForce fit)
    {
        var force = fit.Force.Name;
        if (fit.LinearityPercent is null)
        {
            yield return new(
                "few-loads",
                $"{force} has too few points to show its linearity. Use three loads or more."
            );
        }

        if (fit.LinearityPercent > PoorPercent)
        {
            yield return new(
                "not-linear",
                $"{force} deviates from a straight line by {fit.LinearityPercent:0.0} % of its full scale. "
                    + $"Look for a mistyped load, friction or saturation."
            );
        }

        if (fit.CrossTalkPercent > PoorPercent)
        {
            yield return new(
                "cross-talk",
                $"{fit.CrossTalkPercent:0.0} % of the other loads still shows in {force}. "
                    + Say.OnCommandLine($"{Say.Setting("fit")} matrix", $"The matrix")
                    + Say.Text(" cancels what is linear.")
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
