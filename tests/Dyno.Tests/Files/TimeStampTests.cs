using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using static Dyno.Tests.Files.OneCut;

namespace Dyno.Tests.Files;

public class TimeStampTests
{
    private const long UnixS = 1_750_150_796;

    [Theory]
    [InlineData("yyyy-MM-dd-HH:mm:ss.fff")]
    [InlineData("yyyy'/'MM'/'dd'/' HH:mm:ss::fff")]
    [InlineData("dd.MM.yyyy HH:mm:ss:fff")]
    [InlineData("ddd MMM d HH:mm:ss.fff 'CEST' yyyy")]
    [InlineData("dd-MMM-yyyy HH:mm:ss.fff")]
    [InlineData("yyyyMMdd'T'HHmmss.fff")]
    [InlineData("yyyy-MM-dd_HH-mm-ss.ffffff")]
    [InlineData("[HH:mm:ss.fff]")]
    [InlineData("H:m:s.fff")]
    [InlineData("H:mm:ss.FFF")]
    [InlineData("h:mm:ss.fff tt")]
    [InlineData("'0 days' HH:mm:ss.ffffff")]
    public void Stamps_in_any_spelling_give_the_same_times(string format)
    {
        var rows = At(40);
        var text = Text("When,Fc,Ft", rows, r =>
            $"{r.Moment.ToString(format, CultureInfo.InvariantCulture)},{r.Forces}"
        );
        Assert.Equal(rows.Select(row => row.TimeS), ReadFile.Of(text)[0], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Empty(Analyse(text).IsTheCut(40).Problems);
    }

    [Theory]
    [InlineData("12:00:01.250 -> 3,4", 12)]
    [InlineData("12:00:01,250,3", 8)]
    [InlineData("[2025-06-17 12:00:01.250]7 8", 25)]
    [InlineData("2025-06-17 12:00:01 -12 5", 19)]
    [InlineData("2025-06-17 12:00:01 2000 5", 19)]
    [InlineData("fc:12,ft:3", null)]
    public void The_stamp_at_the_start_of_a_line_takes_no_value_with_it(string line, int? length) =>
        Assert.Equal(length, Stamp.AtStart(line)?.Length);

    [Theory]
    [InlineData(8, 1000)]
    [InlineData(125, 1000)]
    [InlineData(250, 1_000_000)]
    public void Fractions_without_leading_zeros_are_read_as_counts_and_told(double hz, int perSecond)
    {
        var rows = At(hz);
        string Written(Reading r) => Invariant($"{r.Moment:H:m:s}.{Math.Round(r.TimeS % 1 * perSecond)}");
        var file = ReadFile.Of(Text("Zeit,Fc,Ft", rows, r => $"{Written(r)},{r.Forces}"));
        Assert.Equal(rows.Select(row => row.TimeS), file[0], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(hz > 10, file.Warnings.Any(warning => warning.Contains("leading zeros")));

        // A port shows its stamps one by one.
        var clock = new StampClock();
        var late = rows.SkipWhile(row => row.TimeS < 0.5).ToList();
        var times = late.ConvertAll(row => clock.SecondsAt(Stamp.Parse(Written(row))!.Value));
        Assert.Equal(late.Select(row => row.TimeS - late[0].TimeS), times, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData("epoch", 1_000L, "ms")]
    [InlineData("Time", 1_000_000L, "us")]
    [InlineData("header.stamp", 1_000_000_000L, "ns")]
    public void The_unit_of_a_Unix_time_is_taken_from_its_size_and_told(string name, long ticks, string unit)
    {
        var text = Text($"Fc,Ft,{name}", At(200), r => $"{r.Forces},{UnixS * ticks + r.Row * ticks / 200}");
        var told = Analyse(text).IsTheCut(200, 1e-9).Told("unix-time");
        Assert.Contains($"in {unit}, from 2025-06-17 08:59:56 UTC", told);
        Assert.Contains("--time-unit", told);
    }

    [Fact]
    public void Unix_nanoseconds_keep_their_last_digit()
    {
        var text = Text("time_ns,Fc,Ft", At(10), r => $"{UnixS * 1_000_000_000 + 7 + r.Row * 1001},{r.Forces}");
        Assert.Equal(At(10).Select(row => row.Row * 1001.0), ReadFile.Of(text)[0]);
    }

    [Theory]
    [InlineData("Time (hours)", null, 3600)]
    [InlineData("t/h", null, 3600)]
    [InlineData("Zeit in Minuten", null, 60)]
    [InlineData("elapsed_min", null, 60)]
    [InlineData("Zeit [Sek.]", null, 1)]
    [InlineData("Time", "h", 3600)]
    [InlineData("Time", "min", 60)]
    [InlineData("Time", "ns", 1e-9)]
    public void Time_may_count_from_nanoseconds_to_hours(string heading, string? option, double seconds)
    {
        var text = Text($"{heading},Fc,Ft", At(64), r => $"{r.TimeS / seconds:G10},{r.Forces}");
        Assert.Empty(Analyse(text, new() { TimeUnit = option }).IsTheCut(64).Problems);
    }

    [Fact]
    public void An_unknown_unit_of_time_is_told() =>
        Assert.Contains(
            "ticks",
            Analyse(Text("Time [ticks],Fc,Ft", At(20), r => $"{r.TimeS},{r.Forces}")).Told("unknown-time-unit")
        );

    [Theory]
    [InlineData(12, 1)]
    [InlineData(33.3, 1)]
    [InlineData(3000, 1)]
    [InlineData(500, 0.1)]
    [InlineData(100, 0.015625)]
    [InlineData(1000, 0.015625)]
    public void Samples_that_share_a_coarse_stamp_are_spaced_evenly(double hz, double tickS)
    {
        var text = Text("time,Fc,Ft", At(hz), r => $"{Math.Floor((r.TimeS + 0.6) / tickS + 1e-9) * tickS},{r.Forces}");
        Assert.Contains("--rate", Analyse(text).IsTheCut(hz, 0.005).Told("coarse-stamps"));
    }

    [Theory]
    [InlineData(250, "G3")]
    [InlineData(2000, "E3")]
    public void Times_whose_digits_run_out_go_on_at_the_same_pace(double hz, string format)
    {
        var text = Text("time,Fc,Ft", At(hz), r =>
            $"{r.TimeS.ToString(format, CultureInfo.InvariantCulture)},{r.Forces}"
        );
        Assert.Contains("share a time stamp", Analyse(text).IsTheCut(hz).Told("coarse-stamps"));
    }

    [Fact]
    public void Seconds_that_a_coarse_clock_skips_are_a_gap()
    {
        var rows = At(50).Where(row => row.TimeS is < 2 or >= 3);
        var result = Analyse(Text("Time,Fc,Ft", rows, r => $"{r.Moment:HH:mm:ss},{r.Forces}"));
        Assert.Equal((50, 1, 50), (result.RateHz, result.Gaps, result.LostSamples));
    }

    [Theory]
    [InlineData(200, 0.05, 0)]
    [InlineData(80, 0.25, 2e-5)]
    [InlineData(1000, 0.016, 1e-5)]
    public void Stamps_that_come_in_uneven_bursts_give_the_mean_rate_and_no_gap(double hz, double usualS, double stepS)
    {
        var random = new Random(3);
        var arrivalS = 0.0;
        var stampS = 0.0;
        double Stamped(Reading row)
        {
            if (row.TimeS <= arrivalS)
                return stampS += stepS;
            return stampS = arrivalS = row.TimeS + usualS * (0.5 + random.NextDouble());
        }

        var text = Text("timestamp,Fc,Ft", At(hz), r => $"{UnixS + Stamped(r):0.000000},{r.Forces}");
        Assert.Contains("spaced evenly", Assert.Single(Analyse(text).IsTheCut(hz, 0.02).Warnings));
    }

    [Fact]
    public void A_stated_rate_says_that_bursts_were_measured_so()
    {
        var text = Text("time,Fc,Ft", At(100), r => $"{r.Row / 50 * 0.5 + r.Row % 50 * 1e-4:0.0000},{r.Forces}");
        Assert.Contains("measured in bursts", Analyse(text).IsTheCut(100).Told("stamps-in-bursts"));
        Assert.Equal(23, Analyse(text, new() { RateHz = 10_000 }).Gaps);
    }

    [Fact]
    public void A_stall_of_the_PC_that_stamps_the_rows_loses_no_sample()
    {
        var text = Text("time,Fc,Ft", At(100), r => $"{(r.Row is > 570 and < 600 ? 6 : r.TimeS)},{r.Forces}");
        Analyse(text).IsTheCut(100);
    }

    [Fact]
    public void Spaced_times_do_not_depend_on_the_block_size() =>
        Gen.Select(Gen.Int[1, 40].Array[5, 60], Gen.Int[1, 50], Gen.Bool)
            .Check(
                test =>
                {
                    var (groups, size, isLive) = test;
                    var stamps = groups.SelectMany((count, i) => Enumerable.Repeat(i * 0.25, count + 8)).ToList();
                    List<double> Times(int rows) =>
                        [
                            .. stamps
                                .Chunk(rows)
                                .Select(part => new Rows([part, [.. part]])
                                {
                                    Arrival = isLive ? DateTimeOffset.UnixEpoch : null,
                                })
                                .Prepend<SourceEvent>(new SourceLayout([new("time"), new("fc")]))
                                .Through(new Timebase(new(), new()))
                                .SelectMany(block => block.Time),
                        ];
                    var whole = Times(Rows.MaxCount);
                    Assert.Equal(stamps.Count, whole.Count);
                    Assert.Equal(whole.Distinct().Order(), whole);
                    Assert.Equal(whole, Times(size));
                },
                200
            );

    [Theory]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("yyyy-MM-dd HH:mm:ss")]
    public void Rows_in_descending_order_are_reversed(string format)
    {
        var rows = At(1000).AsEnumerable().Reverse();
        var text = Text("index,Time,Fc,Ft", rows, r =>
            $"{-r.Row},{r.Moment.ToString(format, CultureInfo.InvariantCulture)},{r.Forces}"
        );
        var result = Analyse(text).IsTheCut(1000);
        Near.Equal(4, result.Cuts[0].StartS, 0.05);
        Assert.Contains("backwards", result.Told("time-descends"));
    }

    [Theory]
    [InlineData("T", 0.4, 0)]
    [InlineData("T", 0, 0.7)]
    [InlineData("t", 0.4, 0)]
    [InlineData("T (K)", 0.4, 0)]
    [InlineData("T/°C", 0, 0.7)]
    public void A_temperature_called_T_is_no_clock(string heading, double noise, double rise)
    {
        var random = new Random(1);
        var text = Text($"{heading},Fc,Ft", At(25), r =>
            $"{21 + rise * r.TimeS + noise * random.NextDouble():0.0},{r.Forces}"
        );
        var result = Analyse(text, new RigSettings { RateHz = 25 }).IsTheCut(25);
        Assert.Equal(heading.Length == 1, result.Warnings.Any(warning => warning.Contains("--map time=1")));
    }

    [Fact]
    public void T_is_the_time_if_it_runs_like_a_clock_and_no_other_column_is()
    {
        Assert.Empty(Analyse(Text("T,Fc,Ft", At(25), r => $"{r.TimeS},{r.Forces}")).IsTheCut(25).Problems);
        Analyse(Text("T,Time,Fc,Ft", At(25), r => $"{20 + r.Row},{r.TimeS},{r.Forces}")).IsTheCut(25);
        var wavering = Text("T,Fc,Ft", At(25), r => $"{20 + r.Row % 2},{r.Forces}");
        Assert.Contains("--rate", Assert.Throws<InputException>(() => Analyse(wavering)).Message);
    }
}
