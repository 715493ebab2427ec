using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Files.Reading;
using Dyno.Files.Reading.Tables;

namespace Dyno.Application.Import;

/// <summary>
/// The files that names, folders and wildcards stand for, each with its row of a table of conditions.
/// </summary>
internal sealed class BatchImport
{
    private readonly RigSettings rig;
    private readonly ReadOptions options;
    private readonly ConditionsTable? conditions;

    /// <exception cref="InputException">A name stands for no file, or the table cannot be used.</exception>
    public BatchImport(string[] names, string? conditionsPath, RigSettings rig, ReadOptions options)
    {
        this.rig = rig;
        this.options = options;
        var (files, passedOver) = FileBatch.Of(names, conditionsPath);
        Files = files;
        if (conditionsPath is not null)
            conditions = ConditionsTable.Read(conditionsPath, files, rig.Details, options with { Sheet = null });
        var warnings = new List<string>();
        if (passedOver is [var first, ..])
        {
            warnings.Add(Invariant($"Skipped {passedOver.Count} file(s) not named like a recording, such as {first}."));
        }
        Warnings = [.. warnings, .. conditions?.Warnings ?? []];
    }

    public IReadOnlyList<string> Files { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>For one of <see cref="Files"/>, with its conditions.</summary>
    public FilePlayer PlayerOf(string path) =>
        new(rig with { Details = conditions?.ByFile.GetValueOrDefault(path) ?? rig.Details }, options);
}
