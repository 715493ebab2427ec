using CsCheck;
using Dyno.Analysis;
using Dyno.Files.Reading;
using static Dyno.Tests.Files.TdmsBytes;

namespace Dyno.Tests.Files;

public class TdmsTests
{
    /// <summary>2024-01-01 is 120 years, 30 of them leap years, after 1904-01-01.</summary>
    private const long Year2024 = (120 * 365 + 30) * 86_400L;

    private static readonly TdmsBytes Little = new();

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Either_byte_order_and_either_layout_give_the_same_waveforms(bool bigEndian, bool interleaved)
    {
        var t = new TdmsBytes(bigEndian);
        byte[][] channels =
        [
            t.Channel(
                "Fc",
                t.Index(F64, 2),
                ("unit_string", "kN"),
                ("wf_increment", 2e-5),
                ("wf_start_time", t.Time(Year2024, 0.5))
            ),
            t.Channel("Tool''s", t.Index(I16, 2)),
        ];

        var file = ReadFile.Of(
            interleaved
                ? t.Segment(Whole | Interleaved, channels, 1.5, (short)-7, 2.5, (short)300)
                : t.Segment(Whole, channels, 1.5, 2.5, (short)-7, (short)300)
        );

        Assert.Equal("Fc [kN]|Tool's", file.Titles);
        Assert.Equal(
            [
                [1.5, 2.5],
                [-7, 300],
            ],
            new[] { file[0], file[1] }
        );
        Assert.Equal(50_000, file.Layout.RateHz);
        Assert.Equal(new DateTimeOffset(2024, 1, 1, 0, 0, 0, 500, TimeSpan.Zero), file.Layout.Started);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Later_segments_reuse_and_change_the_metadata_before_them()
    {
        var file = ReadFile.Of(Incremental());

        Assert.Equal([1, 2, 3, 4, 5, 6, 7], file[0]);
        Assert.Equal([-1, -2, -3, -4, -5, -6, -7], file[1]);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Channels_written_in_turn_over_many_segments_line_up()
    {
        var t = Little;
        var values = Enumerable.Range(0, 20_000).Select(i => (double)i).ToArray();
        byte[] Part(string name, IEnumerable<double> part) =>
            t.Segment(Whole, [t.Channel(name, t.Index(F64, 100))], [.. part]);
        var parts = values.Chunk(100).ToList();

        var file = ReadFile.Of(
            t.Of([
                .. parts.Select(part => Part("a", part)),
                .. parts.Select(part => Part("b", part.Select(v => v / 2))),
            ])
        );

        Assert.Equal(values, file[0]);
        Assert.Equal(values.Select(value => value / 2), file[1]);
    }

    [Fact]
    public void Daqmx_counts_pass_through_their_chain_of_scales_and_an_unknown_scale_gives_no_values()
    {
        var file = ReadFile.Of(Scaled());

        // (1 + 0.5 x + 0.25 x²) · 10 − 3
        Assert.Equal([27, 67], file[0]);
        Assert.Equal([double.NaN, double.NaN], file[1]);
        Assert.Contains("neither linear", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Time_stamps_become_the_time_column_and_text_channels_are_passed_over()
    {
        var t = Little;
        var file = ReadFile.Of(
            t.Segment(
                Whole,
                [
                    t.Channel("note", t.Of(28, Text, 1, 1L, 6L)),
                    t.Channel("at", t.Index(Stamp, 2)),
                    t.Channel("Fc", t.Index(F64, 2)),
                ],
                "ok",
                t.Time(Year2024, 0.75),
                t.Time(Year2024 + 1, 0),
                5.0,
                6.0
            )
        );

        Assert.Equal(("at [s]|Fc", 0), (file.Titles, file.Layout.TimeColumn));
        Assert.Equal(
            [
                [0, 0.25],
                [5, 6],
            ],
            new[] { file[0], file[1] }
        );
    }

    [Fact]
    public void The_largest_group_of_one_rate_is_read_and_the_others_are_offered()
    {
        var t = Little;
        var bytes = t.Segment(
            Whole,
            [
                t.Channel("/'Setup'/'gain'", t.Index(F64, 1)),
                t.Channel("T", t.Index(F64, 1), ("wf_increment", 1.0)),
                t.Channel("Fc", t.Index(F64, 2), ("wf_increment", 0.5)),
            ],
            9.0,
            20.0,
            5.0,
            6.0
        );

        Assert.Equal([5, 6], ReadFile.Of(bytes)[0]);
        Assert.Contains(
            "1 \"Setup\", 2 \"Cut at 1 Hz\", 3 \"Cut at 2 Hz\"",
            Assert.Single(ReadFile.Of(bytes).Warnings)
        );
        Assert.Equal([20], ReadFile.Of(bytes, new ReadOptions { Sheet = "2" })[0]);
    }

    [Fact]
    public void A_file_cut_anywhere_gives_its_true_values_so_far()
    {
        var bytes = Incremental();
        var before = 0;
        var firstValueEnds = 28 + (int)BitConverter.ToInt64(bytes, 20) + 8;

        for (var length = firstValueEnds; length < bytes.Length; length++)
        {
            var read = ReadFile.Of(bytes[..length])[0].Where(double.IsFinite).ToArray();
            Assert.Equal(Enumerable.Range(1, Math.Max(before, read.Length)).Select(i => (double)i), read);
            before = read.Length;
        }
        Assert.Contains(ReadFile.Of(bytes[..^1]).Warnings, warning => warning.Contains("truncated"));
    }

    [Fact]
    public void A_segment_that_a_crash_left_without_a_length_is_read_to_the_end()
    {
        var bytes = Little.Segment(Whole, [Little.Channel("Fc", Little.Index(F64, 2))], 1.0, 2.0, 3.0);
        bytes.AsSpan(12, 8).Fill(0xFF);

        Assert.Equal([1, 2, 3], ReadFile.Of(bytes)[0]);
    }

    [Fact]
    public void Absurd_sizes_are_refused()
    {
        var t = Little;
        byte[][] files =
        [
            t.Segment(Whole, [t.Channel("Fc", t.Index(F64, long.MaxValue))], 1.0),
            t.Segment(Whole, [t.Of(int.MaxValue)], 1.0),
            t.Of("TDSm"u8.ToArray(), Whole, 4713, 1L << 60, 1L << 59, 1),
            t.Of("TDSm"u8.ToArray(), Whole, 4713, 4L, 4L, -1),
        ];

        Assert.All(files, bytes =>
            Assert.Contains("TDMS", Assert.Throws<InputException>(() => ReadFile.Of(bytes)).Message)
        );
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_by_name_and_never_crashes() =>
        Gen.Select(Gen.OneOfConst(Incremental(), Scaled()), ReadFile.Damage)
            .Check(sample => ReadFile.Survives(sample.Item1, sample.Item2), count: 3000);

    private static byte[] Incremental()
    {
        var t = Little;
        var one = t.Index(F64, 1);
        return t.Of(
            t.Segment(Whole, [t.Channel("a", one), t.Channel("b", one)], 1.0, -1.0, 2.0, -2.0),
            t.Segment(RawData, [], 3.0, -3.0),
            t.Segment(RawData, [], 4.0, -4.0),
            t.Segment(Metadata | RawData, [t.Channel("b", t.Of(-1))], 5.0),
            t.Segment(Metadata | RawData, [t.Channel("b", t.Index(F64, 2))], 6.0, -5.0, -6.0),
            t.Segment(Whole, [t.Channel("b", one), t.Channel("a", t.Of(0))], -7.0, 7.0)
        );
    }

    private static byte[] Scaled()
    {
        var t = Little;
        return t.Segment(
            Whole | Interleaved | Daqmx,
            [
                t.Channel(
                    "Fc",
                    t.DaqmxIndex(2, 2, 4),
                    ("NI_Scaling_Status", "unscaled"),
                    ("NI_Number_Of_Scales", 3),
                    ("NI_Scale[1]_Scale_Type", "Polynomial"),
                    ("NI_Scale[1]_Polynomial_Coefficients_Size", 3),
                    ("NI_Scale[1]_Polynomial_Coefficients[0]", 1.0),
                    ("NI_Scale[1]_Polynomial_Coefficients[1]", 0.5),
                    ("NI_Scale[1]_Polynomial_Coefficients[2]", 0.25),
                    ("NI_Scale[1]_Polynomial_Input_Source", 0),
                    ("NI_Scale[2]_Scale_Type", "Linear"),
                    ("NI_Scale[2]_Linear_Slope", 10.0),
                    ("NI_Scale[2]_Linear_Y_Intercept", -3.0),
                    ("NI_Scale[2]_Linear_Input_Source", 1)
                ),
                t.Channel(
                    "T",
                    t.DaqmxIndex(2, 0, 4),
                    ("NI_Number_Of_Scales", 2),
                    ("NI_Scale[1]_Scale_Type", "Thermocouple")
                ),
            ],
            (short)99,
            (short)2,
            (short)99,
            (short)-6
        );
    }
}
