using System.ComponentModel;
using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Detection;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Application.Cuts;
using Dyno.Files.Grammar;
using Dyno.Files.Reading;

namespace Dyno.Application.Import;

[Description("A column, numbered from 1, with its role in the suggested map. A clock's column has no statistics.")]
internal sealed record PreviewColumn(
    int Column,
    string Name,
    string? Unit,
    Role? Role,
    bool Flipped,
    double? Min,
    double? Mean,
    double? Max,
    ColumnPlot? Plot
);

[Description("A cut that an import would find.")]
internal sealed record PreviewCut(double StartS, double EndS, double? CuttingForceN, LeadingResult? Leading);

[Description("Enough of a file to choose its columns by.")]
internal sealed record Preview(
    string Format,
    long Samples,
    double? RateHz,
    IReadOnlyList<PreviewColumn> Columns,
    IReadOnlyList<double?[]> Rows,
    string Map,
    bool MapGuessed,
    [property: JsonIgnore] IReadOnlyList<Problem> Problems
)
{
    private const int RowCount = 8;

    public required PlotAxis Axis { get; init; }

    [Description("Null while the file cannot be analysed; the problems say why.")]
    public IReadOnlyList<PreviewCut>? Cuts { get; init; }

    public IReadOnlyList<Doubt> Doubtful { get; init; } = [];

    [Description("For a log of a device's lines; empty for a table.")]
    public IReadOnlyList<LineMeaning> FirstLines { get; init; } = [];

    public IReadOnlyList<string> Warnings => Problems.Messages();

    public static Preview Of(string path, RigSettings rig, ReadOptions options, CancellationToken stop)
    {
        using var file = RecordingFile.Open(path, options);
        var given = rig;
        rig = file.Complete(given);
        var plots = new FilePlots();
        var summary = FileSummary.Of(file, rig, stop.ThrowIfCancellationRequested, plots);
        var plotted = summary.RateHz is null ? plots.ByRow : plots.ByTime ?? plots.ByRow;
        var set = summary.Columns!;
        var forces = new RecordingSetup(set, summary.RateHz ?? 1, RateSource.Stated, rig).Forces;
        var roles = forces is null ? RoleGuess.For(rig.Process, summary.Channels) : Matched(forces, set);
        if (set.Time is { } time)
            roles[time + 1] = (Role.Time, false);
        if (set.Counter is { } counter)
            roles[counter + 1] = (Role.Counter, false);

        PreviewColumn Describe(Channel column, int index)
        {
            var number = index + 1;
            var values = summary.Channels.FirstOrDefault(channel => channel.Column == index + 1);
            return new(
                number,
                values?.Name ?? column.Name,
                column.Unit,
                roles.TryGetValue(number, out var use) ? use.Role : null,
                use.Flipped,
                Finite(values?.Min),
                Finite(values?.Mean),
                Finite(values?.Max),
                values is null
                    ? null
                    : plotted.Of(plotted == plots.ByRow ? index : set.ChannelColumns.ToList().IndexOf(index))
            );
        }

        var map = roles
            .OrderBy(pair => pair.Value.Role)
            .Select(pair => Invariant($"{pair.Value.Role.Name()}={(pair.Value.Flipped ? "-" : "")}{pair.Key}"));
        var preview = new Preview(
            summary.Format,
            summary.Samples,
            summary.RateHz,
            [.. set.All.Select(Describe)],
            FirstRows(path, options),
            string.Join(',', map),
            MapGuessed: forces is null,
            summary.Problems
        )
        {
            Axis = plotted.Axis,
            FirstLines = file.FirstLines,
        };
        return preview.WithCuts(path, forces is null ? given with { Map = preview.Map } : given, options, stop);
    }

    /// <summary>Analyses the file as an import would, and stores nothing.</summary>
    private Preview WithCuts(string path, RigSettings rig, ReadOptions options, CancellationToken stop)
    {
        if (RateHz is null)
            return this;
        try
        {
            var result = new FilePlayer(rig, options).Play(path, Path.GetFileName(path), stop);
            return this with
            {
                Cuts =
                [
                    .. result.Cuts.Select(cut => new PreviewCut(
                        cut.StartS,
                        cut.EndS,
                        cut.Results.CuttingForceN,
                        LeadingResult.Of(cut)
                    )),
                ],
                Doubtful = result.Doubtful,
                Problems = [.. Problems.UnionBy(result.Problems, problem => problem.Message)],
            };
        }
        catch (InputException refused)
        {
            return this with { Problems = [.. Problems.UnionBy([refused.Problem], problem => problem.Message)] };
        }
    }

    private static Dictionary<int, (Role Role, bool Flipped)> Matched(ForceMap forces, ColumnSet set) =>
        forces
            .Components.DistinctBy(force => force.Terms[0].Channel)
            .ToDictionary(
                force => set.ChannelColumns[force.Terms[0].Channel] + 1,
                force => (force.Role, force.Terms[0].Gain < 0)
            );

    private static List<double?[]> FirstRows(string path, ReadOptions options)
    {
        using var file = RecordingFile.Open(path, options);
        return
        [
            .. file.Read()
                .OfType<Rows>()
                .SelectMany(rows =>
                    Enumerable
                        .Range(0, rows.Count)
                        .Select(row => Array.ConvertAll(rows.Columns, column => Finite(column[row])))
                )
                .Take(RowCount),
        ];
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
