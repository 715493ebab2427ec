using System.Text.RegularExpressions;
using Dyno.Analysis.Rigs;

namespace Dyno.Files.Reading.Tdms;

/// <summary>
/// What one channel adds to each chunk of a segment. Only DAQmx data has a <paramref name="Scaler"/>.
/// </summary>
internal sealed record TdmsShare(TdmsType Type, long Count, long Bytes, DaqmxScaler? Scaler = null);

/// <summary>
/// Where DAQmx put a channel: each buffer holds rows of its width, and the buffers follow one another.
/// </summary>
/// <param name="Offset">Of the channel within a row.</param>
/// <param name="Width">Of a row of the channel's buffer.</param>
/// <param name="WidthBefore">Of a row of each buffer before it, together.</param>
/// <param name="Bit">For a digital line.</param>
internal sealed record DaqmxScaler(long Offset, long Width, long WidthBefore, int? Bit)
{
    /// <summary>A thermocouple has a second one, for its cold junction. Only the first has a place here.</summary>
    public long Inputs { get; init; } = 1;
}

/// <summary>
/// An object of a TDMS file, with the last value of each property. The file and its groups have no name.
/// </summary>
internal sealed partial class TdmsChannel
{
    private const int MaxScales = 64;

    public TdmsChannel(string path)
    {
        var names = Quoted().Matches(path).Select(match => match.Groups[1].Value.Replace("''", "'")).ToList();
        Group = names.ElementAtOrDefault(0) ?? "";
        Name = names.ElementAtOrDefault(1);
    }

    public string Group { get; }

    public string? Name { get; }

    /// <summary>Each is a string or a double.</summary>
    public Dictionary<string, object> Properties { get; } = [];

    /// <summary>The last index given, which later segments may refer to.</summary>
    public TdmsShare? Share { get; set; }

    public long Count { get; set; }

    /// <summary>The group of a channel, or the file of a group.</summary>
    public TdmsChannel? Owner { get; set; }

    /// <summary>In seconds. The waveform's axis may be in another unit of time.</summary>
    public double? OffsetS => Number("wf_start_offset") / TicksPerSecond;

    private double TicksPerSecond => ColumnUnits.TicksPerSecond(Text("wf_xunit_string")) ?? 1;

    public double? RateHz =>
        TicksPerSecond / Number("wf_increment") is > 0 and < double.PositiveInfinity and var rate ? rate : null;

    public double? Number(string key) =>
        Properties.GetValueOrDefault(key) is double value && double.IsFinite(value) ? value : null;

    public string? Text(string key) => Properties.GetValueOrDefault(key) is string { Length: > 0 } text ? text : null;

    /// <summary>Polynomials, lowest power first, to apply in turn. Null for any other scale.</summary>
    public List<double[]>? Scales()
    {
        List<double[]> scales = [];
        if (Text("NI_Scaling_Status") == "scaled")
            return scales;
        if (Share?.Scaler is { Inputs: > 1 })
            return null;
        if (Owner is not null && Share?.Type != TdmsType.Timestamp && !Properties.Keys.Any(IsOfScale))
            return Owner.Scales();
        var last =
            Number("NI_Number_Of_Scales") - 1
            ?? Enumerable
                .Range(0, MaxScales)
                .LastOrDefault(i => Text(Invariant($"NI_Scale[{i}]_Scale_Type")) is not null);

        // Each scale names the one that feeds it. The chain ends at a number without a scale, which is the raw data.
        for (var at = last; Text(Invariant($"NI_Scale[{at}]_Scale_Type")) is { } kind; )
        {
            var prefix = Invariant($"NI_Scale[{at}]_{kind}_");
            double?[] terms = kind switch
            {
                "Linear" => [Number(prefix + "Y_Intercept"), Number(prefix + "Slope")],
                "Polynomial" =>
                [
                    .. Enumerable
                        .Range(0, (int)Math.Clamp(Number(prefix + "Coefficients_Size") ?? 4, 1, MaxScales))
                        .Select(power => Number(Invariant($"{prefix}Coefficients[{power}]"))),
                ],
                // LabVIEW's advanced functions mark their data with this, which changes nothing.
                "AdvancedAPI" => [0, 1],
                _ => [null],
            };
            if (terms.Contains(null) || scales.Count == MaxScales)
                return null;
            scales.Insert(0, [.. terms.OfType<double>()]);
            at = Number(prefix + "Input_Source") ?? -1;
        }
        return scales;
    }

    private static bool IsOfScale(string key) => key.StartsWith("NI_Scale[", StringComparison.Ordinal);

    [GeneratedRegex("/'((?:[^']|'')*)'", RegexOptions.NonBacktracking)]
    private static partial Regex Quoted();
}
