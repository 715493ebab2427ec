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

    /// <summary>As the first rows have shown them to be.</summary>
    [JsonIgnore]
    public ColumnSet? Columns { get; private init; }

    public static FileSummary Of(RecordingFile file, RigSettings rig, Action afterBlock, FilePlots? plots = null)
    {
        var columns = ColumnSet.Resolve(file.Layout, rig);
        var spreads = columns.All.Select(_ => new Spread()).ToArray();
        var codes = new MissingCodes(columns, [], rig);
        var tally = new SampleTally();
        var problems = new List<Problem>();
        var timebase = new Timebase(rig, tally);
        var isTimed = true;
        (double? RateHz, double? StartS, double? EndS) axis = default;
        var started = file.Layout.Started;
        void Note(RawBlock block)
        {
            axis = (block.Setup.RateHz, axis.StartS ?? block.Time[0], block.Time[^1]);
            started = block.Setup.Started;
            if (block.First == 0)
                problems.AddRange(file.Options.Own(Unused.Timing(block.Setup)));
            plots?.Add(block);
        }

        void Time(Action<Timebase> step)
        {
            try
            {
                if (isTimed)
                    step(timebase);
            }
            catch (InputException problem)
            {
                problems.Add(problem.Problem);
                isTimed = false;
                axis = default;
            }
        }

        foreach (var item in file.Read())
        {
            if (item is Rows rows)
            {
                codes.Clear(rows);
                foreach (var (spread, values) in spreads.Zip(rows.Columns))
                    spread.Add(values);
                plots?.Add(rows.Columns);
            }
            Time(stage => stage.Push(item, Note));
            afterBlock();
        }

        Time(stage => stage.Complete(Note));
        columns = timebase.Columns ?? columns;
        var setup = new RecordingSetup(columns, axis.RateHz ?? 1, RateSource.Stated, rig);
        Role? RoleOf(int channel) =>
            setup
                .Forces?.Components.FirstOrDefault(force => force.Terms is [var only] && only.Channel == channel)
                ?.Role;
        return new(
            file.Format,
            isTimed ? tally.Samples : columns.ChannelColumns.Select(c => spreads[c].Count).DefaultIfEmpty().Max(),
            axis.RateHz,
            axis.StartS,
            axis.EndS,
            started,
            tally.LostSamples,
            tally.Gaps,
            [
                .. columns.ChannelColumns.Select(
                    (column, i) => spreads[column].Describe(columns.Channels[i], column + 1, RoleOf(i))
                ),
            ],
            [.. file.Problems, .. tally.Notes, .. problems, .. setup.Forces?.Problems ?? [setup.ForcesProblem!]]
        )
        {
            Columns = columns,
        };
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
