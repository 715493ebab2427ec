using Dyno.Analysis.Mechanics;

namespace Dyno.Analysis.Rigs;

/// <summary>The results that are measured, and not calculated from others.</summary>
internal static class MeasuredResults
{
    /// <summary>Each with its role. In turning Ff and Fp have no result of their own, and make up Ft.</summary>
    public static IEnumerable<(Role Role, SampleField Sample)> Measured(this CuttingProcess process) =>
        process
            .Roles()
            .Zip(process.PerSample())
            .Where(pair => process != CuttingProcess.Turning || pair.First is Role.Fc or Role.Ft);

    /// <summary>Those of <see cref="Measured"/> that a map has a channel for.</summary>
    public static IEnumerable<(Role Role, SampleField Sample)> MeasuredBy(this ForceMap map) =>
        map.Process.Measured().Where(each => map.IndexOf(each.Role) is not null);
}
