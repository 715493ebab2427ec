using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Sampling;

namespace Dyno.Analysis.Rigs;

/// <summary>What to tell a person whose columns cannot be matched to forces.</summary>
internal static class RoleAdvice
{
    public static Wording NotIn(CuttingProcess process, Role role)
    {
        var other = Enum.GetValues<CuttingProcess>().First(each => each.Roles().Contains(role));
        var roles = string.Join(", ", process.Roles().Select(each => each.Name()));
        return $"{Say.Setting("map")} has {role.Name()}, which is not measured in {process.Spelling()}. Its roles are "
            + $"{roles}. For {other.Spelling()}, change {Say.Setting("process")}.";
    }

    public static Problem OddUnit(IEnumerable<string> columns, string? unit, bool isTorque) =>
        new(
            isTorque ? "unit-not-a-torque" : "unit-not-a-force",
            $"The unit of {string.Join(", ", columns)} is {unit}, which is not a {(isTorque ? "torque" : "force")}. "
                + $"The values are taken as {(isTorque ? "N·m" : "newtons")}; add a calibration if they are not."
        );

    public static Wording ForRotatingTool(CuttingProcess process, ColumnSet columns)
    {
        var (question, example) =
            process == CuttingProcess.Milling
                ? ("lies along the feed, normal to it and along the cutter", "ff=Fx,ffn=Fy,fp=Fz")
                : ("is the thrust, and which the torque,", "ff=Fz,torque=Mz");
        return AskForCalibration(ForceMap.Measured(columns).ConvertAll(i => columns.All[i]))
            + $"Which column {question} depends on the mounting. The columns are {columns.Listing}. Say "
            + $"which{Say.OnCommandLine($", in the form {Say.Setting("map")} {example}", $".")}";
    }

    public static Wording ForTurning(ColumnSet columns)
    {
        string Reference(int i) =>
            columns.All[i].Name is { Length: > 0 } name && name.All(char.IsLetterOrDigit)
                ? name
                : Invariant($"{i + 1}");
        var measured = ForceMap.Measured(columns);
        var forces = measured.FindAll(i => ColumnUnits.Newtons(columns.All[i]) is not null);
        var names = (forces.Count > 0 ? forces : measured).ConvertAll(Reference);
        string? Axis(string axis) => names.Find(name => name.Equals(axis, StringComparison.OrdinalIgnoreCase));
        Wording example = (Axis("Fx"), Axis("Fy"), Axis("Fz"), names) switch
        {
            ({ } x, { } y, { } z, _) => $"fc={z},ff={x},fp={y}",
            (_, _, _, ["1", "2", "3", ..]) when names.Count < columns.All.Count => $"fc=1,ff=2,fp=3",
            (_, _, _, ["1", "2", "3", ..]) when columns.All[0].Name == "" =>
                $"time=1,fc=2,ft=3 or {Say.Setting("map")} fc=1,ff=2,fp=3",
            (_, _, _, [var a, var b, ..]) => $"fc={a},ft={b}",
            _ => $"fc={names.FirstOrDefault() ?? "2"}",
        };
        return AskForCalibration(measured.ConvertAll(i => columns.All[i]))
            + $"Which column is the cutting force depends on the mounting. The columns are {columns.Listing}. "
            + $"Say which{Say.OnCommandLine($", for example: {Say.Setting("map")} {example}", $".")}";
    }

    /// <summary>A map alone would take counts or volts for newtons.</summary>
    private static Wording AskForCalibration(List<Channel> measured)
    {
        var units = measured.Select(channel => channel.Unit).Distinct().ToList();
        if (units is not [{ Length: > 0 } unit] || ColumnUnits.Newtons(measured[0]) is not null)
            return Say.Text("");
        return $"The channels are in {unit}, so newtons need a "
            + $"calibration{Say.OnCommandLine($", which dyno calibrate measures")}. ";
    }
}
