using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Formats;

/// <summary>The header of a segment of a LabVIEW file. Each value stands above its channel.</summary>
internal sealed class LvmSegment(Dictionary<string, TableRow> header, TableRow titles)
{
    public const string TimeTitle = "X_Value";

    public static readonly string[] Keys = ["Samples", "Date", "Time", "X0", "Delta_X", "Y_Unit_Label"];

    public TableRow Titles => titles;

    /// <summary>The cells of a row that hold channels.</summary>
    public List<int> Channels { get; } =
    [
        .. Enumerable
            .Range(0, titles.Width)
            .Where(cell => titles[cell] != TimeTitle && (cell < titles.Width - 1 || titles[cell] != "Comment")),
    ];

    public double StepS => Number(Value("Delta_X", Fastest));

    /// <summary>
    /// The cell with the times of the fastest channel, unless the only such column is for a slower one.
    /// </summary>
    public int? TimeCell =>
        Fastest > 1 && titles[Fastest - 1] == TimeTitle ? Fastest - 1
        : Fastest == 1 ? 0
        : null;

    public double FirstTimeS => Number(Value("X0", Fastest)) is var time && double.IsFinite(time) ? time : 0;

    public DateTimeOffset? Started => Stamp.MomentOf(Value("Date", 1), Value("Time", 1));

    /// <summary>The first channel at the highest rate. Slower ones end early, so only these fill every row.</summary>
    private int Fastest =>
        Channels
            .Where(cell => Value("Samples", cell) != "0" && Number(Value("Delta_X", cell)) > 0)
            .Where(cell => Number(Value("Delta_X", cell)) < 0.999 * Number(Value("Delta_X", 1)))
            .DefaultIfEmpty(1)
            .MinBy(cell => Number(Value("Delta_X", cell)));

    /// <summary>LabVIEW writes no thousands marks.</summary>
    public static double Number(string cell) => Cell.Number(cell.Replace(',', '.'), '.');

    public Channel ChannelAt(int cell) => Heading.Parse(titles[cell], Value("Y_Unit_Label", cell));

    /// <summary>
    /// Whether a channel's rows have the times of the fastest channel. One without samples has none to differ.
    /// </summary>
    public bool IsInStep(int cell) =>
        Value("Samples", cell) == "0" || !(Math.Abs(Number(Value("Delta_X", cell)) / StepS - 1) > 1e-3);

    /// <summary>Writers advance either X0 or the time stamp from one segment to the next, or both.</summary>
    public bool Follows(LvmSegment before, long rows)
    {
        bool Matches(double? advanceS) => advanceS is { } seconds && Math.Abs(seconds - rows * StepS) <= StepS / 2;
        return Matches(FirstTimeS - before.FirstTimeS) || Matches((Started - before.Started)?.TotalSeconds);
    }

    private string Value(string key, int cell) => header.GetValueOrDefault(key) is { } row ? row[cell] : "";
}
