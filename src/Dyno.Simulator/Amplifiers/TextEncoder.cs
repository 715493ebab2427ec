using System.Buffers;
using System.Text;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>Prints samples as firmware does: <c>time:0.0005,fc:123.45,ft:67.8</c> and CR LF.</summary>
internal sealed class TextEncoder(IBufferWriter<byte> output, bool bare) : IEncoder
{
    /// <summary>The longest double takes 24 characters; the rest is for the comma or the line end.</summary>
    private const int ValueBytes = 32;

    private static readonly string[] OtherForceUnits =
    [
        "kN",
        "mN",
        "daN",
        "lbf",
        "lb",
        "kip",
        "ozf",
        "kgf",
        "kg",
        "kp",
        "gf",
    ];

    private byte[][] prefixes = [];
    private int longestLine;
    private string? unsentHeader;
    private bool simulated;
    private bool greeted;
    private double nextNoticeS;

    public static Dialect Dialect { get; } = new("text", Create) { CarriesNames = true };

    public void Note(SourceEvent sourceEvent)
    {
        switch (sourceEvent)
        {
            case SourceLayout layout:
                Adopt(layout);
                break;
            case SimulatedSource:
                simulated = true;
                Notice(0);
                break;
            case FeedAnnounced feed:
                Greet();
                WriteLine(Invariant($"# next feed {feed.FeedMm}"));
                break;
        }
    }

    public void WriteRow(Rows rows, int row, double signalS)
    {
        Greet();
        if (simulated && signalS >= nextNoticeS)
            Notice(signalS);
        if (unsentHeader is not null)
        {
            WriteLine(unsentHeader);
            unsentHeader = null;
        }

        var line = output.GetSpan(longestLine);
        var length = 0;
        for (var column = 0; column < prefixes.Length; column++)
        {
            prefixes[column].CopyTo(line[length..]);
            length += prefixes[column].Length;
            length += Format(rows.Columns[column][row], line[length..]);
        }

        output.Advance(length + Copy("\r\n"u8, line[length..]));
    }

    public void Reset() => WriteLine("Starting...");

    private static IEncoder Create(IBufferWriter<byte> output, AmplifierOptions options)
    {
        var text = new TextEncoder(output, options.Bare);
        var wraps = options.Faults.TryGetValue(Fault.Wrap, out var wrapS);
        return wraps || options.Faults.ContainsKey(Fault.Reset) ? new FirmwareClock(text, wraps ? wrapS : null) : text;
    }

    private static int Format(double value, Span<byte> text)
    {
        if (!double.IsFinite(value))
        {
            return Copy(
                double.IsNaN(value) ? "nan"u8
                    : value > 0 ? "inf"u8
                    : "-inf"u8,
                text
            );
        }

        // Most readings have few decimals, and printing those as an integer gives the same text in far less time.
        var millionths = Math.Round(value * 1e6);
        if (Math.Abs(value) is >= 1e-4 and < 1e9 && millionths / 1e6 == value)
            return FormatMillionths((long)millionths, text);
        value.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        return length;
    }

    private static int FormatMillionths(long millionths, Span<byte> text)
    {
        var length = millionths < 0 ? Copy("-"u8, text) : 0;
        var (whole, fraction) = Math.DivRem(Math.Abs(millionths), 1_000_000);
        whole.TryFormat(text[length..], out var digits, provider: CultureInfo.InvariantCulture);
        length += digits;
        if (fraction != 0)
            text[length++] = (byte)'.';
        for (; fraction != 0; fraction = fraction % 100_000 * 10)
            text[length++] = (byte)('0' + fraction / 100_000);
        return length;
    }

    private static int Copy(ReadOnlySpan<byte> text, Span<byte> destination)
    {
        text.CopyTo(destination);
        return text.Length;
    }

    private static string Label(Channel channel, bool isTime)
    {
        if (isTime)
        {
            return SignalClock.TicksPerSecond(channel) switch
            {
                1000 => "time_ms",
                1_000_000 => "time_us",
                _ => "time",
            };
        }
        var name = string.Concat(channel.Name.Trim().Select(c => IsSyntax(c) ? '_' : c));
        var needsUnit =
            OtherForceUnits.Contains(channel.Unit, StringComparer.OrdinalIgnoreCase)
            || TorqueUnits.NewtonMetres(channel.Unit) is not (null or 1);
        return needsUnit && name != "" ? $"{name}[{channel.Unit!.Replace(' ', '·')}]" : name;
    }

    private static bool IsSyntax(char c) =>
        c is ',' or ';' or ':' or '=' or '#' || char.IsWhiteSpace(c) || char.IsControl(c);

    private void Adopt(SourceLayout layout)
    {
        var labels = layout.Columns.Select((channel, i) => Label(channel, i == layout.TimeColumn)).ToArray();
        var tags = labels.Select(label => bare || label == "" ? "" : label + ":");
        prefixes = [.. tags.Select((tag, i) => Encoding.UTF8.GetBytes(i == 0 ? tag : "," + tag))];
        longestLine = prefixes.Sum(prefix => prefix.Length + ValueBytes);
        unsentHeader =
            bare && labels.Any(label => label != "")
                ? string.Join(',', labels.Select((label, i) => label == "" ? Invariant($"column{i + 1}") : label))
                : null;
    }

    /// <summary>A reader may join in mid-line and so distrusts its first line, which must hold no sample.</summary>
    private void Greet()
    {
        if (!greeted)
            WriteLine("# Dyno replay");
    }

    /// <summary>Repeated, so that a reader who joins late also learns that nothing here was measured.</summary>
    private void Notice(double signalS)
    {
        WriteLine("# Dyno simulator");
        nextNoticeS = Math.Floor(signalS) + 1;
    }

    private void WriteLine(string text)
    {
        Encoding.UTF8.GetBytes(text + "\r\n", output);
        greeted = true;
    }
}
