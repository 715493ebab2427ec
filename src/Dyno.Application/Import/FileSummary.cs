using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;

namespace Dyno.Application.Import;

/// <summary>A channel's values as written, and the force that it would be taken for.</summary>
internal sealed record ChannelSummary(
    string Name,
    string? Unit,
    double? Min,
    double? Mean,
    double? Max,
    int Column,
    Role? Role
);

/// <summary>
/// What a file holds. A file that lacks a rate or a map is still described, with a warning that says what to give.
/// </summary>
internal sealed record FileSummary(
    string Format,
    long Samples,
    double? RateHz,
    double? StartS,
    double? EndS,
    DateTimeOffset? Started,
    long LostSamples,
    long Gaps,
    IReadOnlyList<ChannelSummary> Channels,
    [property: JsonIgnore] IReadOnlyList<Problem> Problems
)
{
    public IReadOnlyList<string> Warnings => Problems.Messages();

    public static FileSummary Of(RecordingFile file, RigSettings rig, Action afterBlock, FilePlots? plots = null)
    {
        var columns = ColumnSet.Resolve(file.Layout, rig);
        var spreads = columns.ChannelColumns.Select(_ => new Spread()).ToArray();
        var tally = new SampleTally();
        var problems = new List<Problem>();
        Timebase? timebase = new(rig, tally);
        (double? RateHz, double? StartS, double? EndS) axis = default;
        void Note(RawBlock block)
        {
            axis = (block.Setup.RateHz, axis.StartS ?? block.Time[0], block.Time[^1]);
            plots?.Add(block);
        }

        void Time(Action<Timebase> step)
        {
            try
            {
                if (timebase is not null)
                    step(timebase);
            }
            catch (InputException problem)
            {
                problems.Add(problem.Problem);
                timebase = null;
                axis = default;
            }
        }

        foreach (var item in file.Read())
        {
            for (var i = 0; item is Rows rows && i < spreads.Length; i++)
                spreads[i].Add(rows.Columns[columns.ChannelColumns[i]]);
            if (item is Rows read)
                plots?.Add([.. columns.ChannelColumns.Select(column => read.Columns[column])]);
            Time(stage => stage.Push(item, Note));
            afterBlock();
        }

        Time(stage => stage.Complete(Note));
        var setup = new RecordingSetup(columns, axis.RateHz ?? 1, RateSource.Stated, rig);
        Role? RoleOf(int channel) =>
            setup
                .Forces?.Components.FirstOrDefault(force => force.Terms is [var only] && only.Channel == channel)
                ?.Role;
        return new(
            file.Format,
            timebase is null ? spreads.Select(spread => spread.Count).DefaultIfEmpty().Max() : tally.Samples,
            axis.RateHz,
            axis.StartS,
            axis.EndS,
            file.Layout.Started,
            tally.LostSamples,
            tally.Gaps,
            [
                .. columns.Channels.Select(
                    (channel, i) => spreads[i].Describe(channel, columns.ChannelColumns[i] + 1, RoleOf(i))
                ),
            ],
            [.. file.Problems, .. problems, .. setup.Forces?.Problems ?? [setup.ForcesProblem!]]
        );
    }

    private sealed class Spread
    {
        private double min = double.PositiveInfinity;
        private double max = double.NegativeInfinity;
        private double sum;

        public long Count { get; private set; }

        public void Add(double[] values)
        {
            foreach (var value in values)
            {
                if (double.IsFinite(value))
                {
                    min = Math.Min(min, value);
                    max = Math.Max(max, value);
                    sum += value;
                    Count++;
                }
            }
        }

        public ChannelSummary Describe(Channel channel, int column, Role? role) =>
            Count == 0
                ? new(channel.Name, channel.Unit, null, null, null, column, role)
                : new(channel.Name, channel.Unit, min, sum / Count, max, column, role);
    }
}
