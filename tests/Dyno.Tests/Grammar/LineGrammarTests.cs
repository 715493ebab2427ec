using System.Numerics;
using System.Text;
using CsCheck;
using Dyno.Acquisition.Protocols.Text;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Files.Grammar;
using Dyno.Files.Reading;
using Dyno.Tests.Files;
using Dyno.Tests.Protocols;

namespace Dyno.Tests.Grammar;

public sealed class LineGrammarTests
{
    private static readonly Gen<LineExample> Example = Gen.OneOfConst(LineExamples.All);

    [Fact]
    public void Each_kind_of_line_is_read_from_a_port() =>
        AssertNoneWrong(example => Culture.With("de-DE", () => Port(example.Text)));

    [Fact]
    public void Each_kind_of_line_is_read_from_a_file() =>
        AssertNoneWrong(example => Culture.With("de-DE", () => File(Bytes(example.Text))));

    [Fact]
    public void The_same_bytes_give_the_same_samples_from_a_file_and_from_a_port_however_they_are_split() =>
        Gen.Select(Example, Gen.Int[1, 300].Array[1, 20])
            .Check(
                test =>
                {
                    var (example, sizes) = test;
                    var bytes = Bytes(example.Text);
                    var port = Decoded.Split(Split(bytes, sizes), quiet: true);
                    Assert.Equal(File(bytes).Rows, port.Rows);
                    Assert.Equal(Port(example.Text).Rejected, port.Rejected);
                },
                300
            );

    [Fact]
    public void Damaged_lines_crash_nothing_and_are_read_alike_in_any_split() =>
        Gen.Select(Example, Example, ReadFile.Damage, Gen.Int[1, 200].Array[1, 5])
            .Check(
                test =>
                {
                    var (one, other, damage, sizes) = test;
                    var bytes = Bytes(one.Text + other.Text);
                    ReadFile.Survives(bytes, damage);
                    foreach (var (place, value) in damage)
                        bytes[place % bytes.Length] = value;
                    Assert.Equal(Decoded.Split([bytes]).Story, Decoded.Split(Split(bytes, sizes)).Story);
                },
                400
            );

    [Fact]
    public void Scraps_of_every_kind_crash_nothing_and_give_no_infinity()
    {
        var scrap = Gen.Select(Example, Gen.Int[0, 200], Gen.Int[1, 30], (example, from, length) =>
            example.Text.Substring(from % (example.Text.Length - length), length)
        );
        Gen.Select(scrap.Array[1, 6], Gen.Int[1, 12], Gen.OneOfConst("\n", "", "\0"))
            .Select((scraps, times, end) => Repeat(string.Concat(scraps) + end, times))
            .Array[1, 6]
            .Check(
                runs =>
                {
                    var text = string.Concat(runs);
                    Assert.DoesNotContain(Port(text).Rows.SelectMany(row => row), double.IsInfinity);
                    ReadFile.Survives(Bytes(text), []);
                },
                1000
            );
    }

    [Fact]
    public void Lines_that_never_repeat_are_not_held_without_limit()
    {
        var decoder = new TextDecoder();
        var events = new List<Analysis.Sampling.SourceEvent>();
        for (var i = 0; i < 2000; i++)
            decoder.Decode(Bytes(Invariant($"key{i}:1\n")), events.Add);
        Assert.InRange(new Decoded(events).Rejected, 1800, 2000);
    }

    [Theory]
    [InlineData(0, "\r\n", "even")]
    [InlineData(1, "\r\n", "odd")]
    [InlineData(0, "\r", "even")]
    [InlineData(0, "\n", "even")]
    [InlineData(1, "\n", "odd")]
    public void Seven_bit_characters_are_read_and_the_port_setting_is_named(int parity, string end, string name)
    {
        var bytes = Bytes(Repeat("-  12.75 kg" + end, 30))
            .Select(code => (byte)(BitOperations.PopCount(code) % 2 == parity ? code : code | 0x80))
            .ToArray();
        var port = Decoded.Split(bytes.Chunk(7), quiet: true);
        Assert.Equal(Enumerable.Repeat(-12.75, 30), port.Rows.Select(row => row[0]));
        Assert.Contains($"--data-bits 7 and --parity {name}", port.Warnings);
        Assert.Equal(port.Rows, File(bytes).Rows);
    }

    [Theory]
    [InlineData("12,5", "read as two columns. If it is one number, give --decimal comma")]
    [InlineData("12,5 kg", "read as one number. If it is two, give --decimal point")]
    [InlineData("Fc - 12.5", "If it is a minus sign, describe the line with --line")]
    [InlineData("(12.5)", "If they are a minus sign")]
    [InlineData("F:1,234.5", "If it marks thousands")]
    [InlineData("$F,1.5*00", "checksum of unknown kind")]
    public void A_line_with_two_readings_is_shown_with_both(string line, string message)
    {
        var text = Repeat(line + "\n", 12);
        foreach (var warnings in new[] { Port(text).Warnings, string.Join('\n', ReadFile.Of(text).Warnings) })
        {
            Assert.Contains(line, warnings);
            Assert.Contains(message, warnings);
        }
    }

    [Fact]
    public void The_decimal_mark_that_is_given_decides_on_a_port()
    {
        var port = Port(Repeat("12,5\n", 3), new() { DecimalMark = ',' });
        Assert.Equal(["", "12.5", "12.5", "12.5"], port.Story);
        Assert.Empty(port.Warnings);
    }

    [Fact]
    public void A_wrong_checksum_loses_its_sample_and_the_line_is_shown()
    {
        // 'A' ^ ',' ^ '7' = 0x5A
        var text = Repeat("$A,7*5A\n", 3) + "$A,8*5A\n$A,7\n$A,7*5A\n";
        Assert.Equal([7, 7, 7, double.NaN, double.NaN, 7], Port(text).Rows.Select(row => row[0]));
        Assert.Contains("\"$A,8*5A\"", Port(text).Warnings);
        Assert.Equal(["Skipped 2 rows, the first at line 4: \"$A,8*5A\"."], ReadFile.Of(text).Warnings);
    }

    [Fact]
    public void A_word_of_the_device_for_no_reading_can_be_named() =>
        Assert.Equal(
            ["|", "NaN 2", "1.5 NaN", "1.5 2"],
            Port("E-07 2\n1.5 E-07\n1.5 2\n", new() { Missing = ["E-07"] }).Story
        );

    [Fact]
    public void A_countdown_before_the_samples_of_a_file_is_skipped()
    {
        var file = ReadFile.Of("wait: 3\nwait: 2\nwait: 1\n" + Repeat("fc:1.5\n", 20));
        Assert.Equal(("fc", 20), (file.Titles, file[0].Length));
        Assert.StartsWith("Skipped 3 rows, the first at line 1", file.Warnings[0]);
    }

    [Fact]
    public void A_last_line_without_its_end_counts_unless_it_lacks_decimals()
    {
        Assert.Equal(4, ReadFile.Of(Repeat("fc:1.25\n", 3) + "fc:1.25")[0].Length);
        Assert.Equal(3, ReadFile.Of(Repeat("fc:1.25\n", 3) + "fc:1.")[0].Length);
    }

    [Fact]
    public void The_first_lines_are_shown_with_their_meaning()
    {
        var decoder = new TextDecoder();
        Decoded.By(decoder, [Bytes("Scale ready\nfc,ft\n" + Repeat("1.5 kN,ovf\n", 9))], quiet: true);
        LineMeaning sample = new("1.5 kN,ovf", "fc = 1.5 kN, ft = missing");
        Assert.Equal(
            [
                new("Scale ready", "Skipped: not a sample"),
                new("fc,ft", "The names of the columns"),
                sample,
                sample,
                sample,
            ],
            decoder.FirstLines
        );
    }

    [Fact]
    public void A_pattern_reads_its_named_groups_from_a_port_and_from_a_file()
    {
        const string Pattern = @"at (?<time>\S+) cell 2 gave (?P<fc>.+) and (?<ft>\S+)";
        var text = "hello\nat 10:00:00 cell 2 gave - 1.5 kN and 3\nat 10:00:01 cell 2 gave 500 N and ERR\n";
        string[] story = ["time[s]|fc[kN]|ft", "0 -1.5 3", "1 0.5 NaN"];
        Assert.Equal(story, Port(text, new() { Pattern = Pattern }).Story);
        Assert.Equal(story, new Decoded(ReadFile.Of(text, new ReadOptions { Line = Pattern }).Events).Story);
        var refusal = Assert.Throws<InputException>(() => ReadFile.Of(text, new ReadOptions { Line = "x(?<fc>1)" }));
        Assert.Contains("matches none of its lines. The first is \"hello\"", refusal.Message);
    }

    [Theory]
    [InlineData("(?<fc>", "not a regular expression")]
    [InlineData("([0-9]+)", "named group")]
    [InlineData(@"(?<fc>(a+)+)\k<fc>", "too long to match")]
    [InlineData("(?<fc>(a{1000}){1000})", "too long to match")]
    public void A_pattern_that_cannot_be_used_is_refused(string pattern, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Port("", new() { Pattern = pattern })).Message);

    [Fact]
    public void A_pattern_that_would_backtrack_for_ever_comes_to_an_end() =>
        Assert.Equal(1, Port(new string('1', 5000) + "!\n", new() { Pattern = @"^(?<fc>(\d+)+)$" }).Rejected);

    private static void AssertNoneWrong(Func<LineExample, Decoded> read)
    {
        string? Fault(LineExample example)
        {
            var decoded = read(example);
            var values = decoded.Rows.SelectMany(row => row).Select(value => Math.Round(value, 9));
            return decoded.Layouts.SequenceEqual([example.Layout]) && values.SequenceEqual(example.Values)
                ? null
                : $"{LineAccount.Show(Bytes(example.Lines))} => {decoded.Rows.Count} rows: "
                    + string.Join(" / ", decoded.Story.Take(7));
        }

        var faults = LineExamples.All.Select(Fault).OfType<string>().ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static Decoded Port(string text, LineOptions? options = null) =>
        Decoded.By(new TextDecoder(options), [Bytes(text)], quiet: true);

    private static Decoded File(byte[] bytes)
    {
        try
        {
            return new(ReadFile.Of(bytes).Events);
        }
        catch (InputException refusal)
        {
            return new([new Analysis.Sampling.SourceLayout([new(refusal.Message)])]);
        }
    }

    private static IEnumerable<byte[]> Split(byte[] bytes, int[] sizes)
    {
        for (int at = 0, i = 0; at < bytes.Length; at += sizes[i++ % sizes.Length])
            yield return bytes[at..Math.Min(bytes.Length, at + sizes[i % sizes.Length])];
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
