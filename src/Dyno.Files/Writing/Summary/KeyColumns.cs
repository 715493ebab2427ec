using Dyno.Analysis;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Rigs;
using Dyno.Files.Units;

namespace Dyno.Files.Writing.Summary;

/// <summary>The few columns that matter for a process, for the LaTeX table and a workbook's first sheet.</summary>
internal static class KeyColumns
{
    public const string ShearAngle = "φ";

    public static IReadOnlyList<(string Label, Func<Cut, string?> Text)> Labels { get; } =
    [
        ("Series", cut => cut.Series),
        ("Material", cut => cut.Material),
        ("Tool", cut => cut.Tool),
        ("Direction", cut => cut.Conditions.Direction?.Spelling()),
    ];

    /// <summary>Conditions, then results. A column without any value is left out.</summary>
    /// <param name="cuts">At least one, and all of one process.</param>
    /// <param name="units">For the values.</param>
    public static List<KeyColumn> Of(IReadOnlyList<Cut> cuts, UnitSystem units)
    {
        var process = cuts[0].Process;

        KeyColumn Condition(string key, string symbol, string label)
        {
            var field = ConditionField.All.Single(each => each.Key == key);

            // The speed may follow from the spindle's, and then only the results hold it.
            var derived = key == "speed_m_min" ? ResultField.Named(key) : null;
            double? Value(Cut cut) => derived?.Get(cut.Results) ?? field.Get(cut.Conditions);
            double? U95(Cut cut) =>
                field.Get(cut.Conditions) is { } given
                    ? cut.Uncertainty.GetValueOrDefault(field.Name)?.Of(given)
                    : cut.U95.GetValueOrDefault(key);
            return KeyColumn.Of(symbol, label, field.Dimension, units, Value, U95) with { IsCondition = true };
        }

        KeyColumn Result(string key)
        {
            var field = process.Results().Single(each => each.Key == key);
            double? U95(Cut cut) => cut.U95.GetValueOrDefault(key);
            return KeyColumn.Of(field.Symbol, field.Label, field.Dimension, units, cut => field.Get(cut.Results), U95);
        }

        KeyColumn Force(Role role, string label) =>
            KeyColumn.Of(role.ToString(), label, Dimension.Force, units, cut =>
                cut.Forces.GetValueOrDefault(role.Name())?.MeanN
            );

        var speed = Condition("speed_m_min", "V", "Cutting speed");
        var feed = Condition("feed_mm", "f", "Feed");
        var depth = Condition("depth_mm", "ap", "Depth of cut");
        var diameter = Condition("diameter_mm", "D", "Diameter");
        KeyColumn[] spindle = cuts.All(cut => speed.Value(cut) is not null)
            ? [speed]
            : [speed, Condition("rpm", "n", "Spindle speed")];
        KeyColumn[] columns = process switch
        {
            CuttingProcess.Milling =>
            [
                diameter,
                Condition("teeth", "N", "Teeth"),
                .. spindle,
                Condition("tooth_feed_mm", "fz", "Feed per tooth"),
                depth,
                Condition("radial_width_mm", "ae", "Radial width"),
                Result("feed_force_n"),
                Result("feed_normal_force_n"),
                Result("axial_force_n"),
                Result("torque_n_m"),
            ],
            CuttingProcess.Drilling => [diameter, .. spindle, feed, Result("thrust_force_n"), Result("torque_n_m")],
            _ =>
            [
                .. spindle,
                feed,
                Condition("uncut_mm", "t0", "Uncut thickness"),
                depth,
                Condition("width_mm", "w", "Width of cut"),
                Condition("rake_deg", "α", "Rake angle"),
                Condition("approach_deg", "κ", "Approach angle"),
                Result("cutting_force_n"),
                Result("thrust_force_n"),
                Force(Role.Ff, "Feed force"),
                Force(Role.Fp, "Passive force"),
                Result("mu"),
                Result("shear_angle_deg"),
            ],
        };
        return
        [
            .. columns
                .Append(Result("specific_energy_j_mm3"))
                .Append(Result("power_w"))
                .Append(KeyColumn.Of("VB", "Flank wear", Dimension.Length, units, cut => cut.FlankWearMm))
                .Where(column => cuts.Any(cut => column.Value(cut) is not null)),
        ];
    }

    public static List<List<Cut>> ByProcess(IEnumerable<Cut> cuts) =>
        [.. cuts.GroupBy(cut => cut.Process).OrderBy(same => same.Key).Select(same => same.ToList())];
}
