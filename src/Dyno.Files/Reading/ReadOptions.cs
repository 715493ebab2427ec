using System.Text.Json.Serialization;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Files.Reading;

/// <summary>What the user says about a file that does not say it itself.</summary>
internal sealed record ReadOptions
{
    /// <summary>'.' or ',', from <c>--decimal point|comma</c>.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>A name or a code page number, from <c>--encoding</c>. A byte-order mark overrules it.</summary>
    public string? Encoding { get; init; }

    /// <summary>A regular expression whose named groups are the channels, from <c>--line</c>.</summary>
    public string? Line { get; init; }

    /// <summary>A workbook's sheet or a TDMS file's group, by name or number, from <c>--sheet</c>.</summary>
    public string? Sheet { get; init; }

    /// <summary>What stands for no reading, from <c>--missing</c>.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The columns that the rig's settings name by number, from 1.</summary>
    public IReadOnlyList<int> NumberedColumns { get; init; } = [];

    /// <summary>
    /// The settings that come from a place that serves many files, and so need not apply to this one.
    /// </summary>
    [JsonIgnore]
    public IReadOnlySet<string> Shared { get; init; } = new HashSet<string>();

    /// <summary>A warning for each option that was given for this file, and that its format has no use for.</summary>
    public IEnumerable<Problem> UnusedBy(string format, params string[] used) =>
        Own(
            new (string Name, object? Value)[]
            {
                ("decimal", DecimalMark),
                ("encoding", Encoding),
                ("line", Line),
                ("sheet", Sheet),
            }
                .Where(option => option.Value is not null && !used.Contains(option.Name))
                .Select(option => Unused.Setting(option.Name, $"the file's format is {format}"))
        );

    public IEnumerable<Problem> Own(IEnumerable<Problem> unused) =>
        unused.Where(problem => !Shared.Contains(problem.Settings[0]));

    public ReadOptions NumberedAsIn(RigSettings rig)
    {
        var mapped = ChannelMap.Parse(rig.Map).Values.Select(choice => choice.Column);
        var names = mapped.Concat(rig.Calibration.SelectMany(force => force.Gains.Keys));
        var digits = names.Select(name => name.StartsWith("ch", StringComparison.OrdinalIgnoreCase) ? name[2..] : name);
        var numbers = digits.Select(text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0
        );
        return this with { NumberedColumns = [.. numbers.Where(number => number > 0)] };
    }

    /// <summary>Codes that are numbers are cleared later, once it is known which column is the time.</summary>
    public IReadOnlyList<string> MissingWords() => [.. Missing.Where(code => MissingCodes.Parse(code) is null)];

    public LineOptions ForLines() =>
        new()
        {
            DecimalMark = DecimalMark,
            Pattern = Line,
            Missing = MissingWords(),
        };
}
