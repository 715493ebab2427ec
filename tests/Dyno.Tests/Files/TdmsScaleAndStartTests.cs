using static Dyno.Tests.Files.TdmsBytes;

namespace Dyno.Tests.Files;

public class TdmsScaleAndStartTests
{
    private const long Year2024 = (120 * 365 + 30) * 86_400L;

    private static readonly TdmsBytes T = new();

    [Theory]
    [InlineData("/")]
    [InlineData("/'Cut'")]
    public void A_channel_without_a_scale_takes_that_of_its_group_or_file(string owner)
    {
        byte[][] objects =
        [
            T.Channel(owner, T.Of(-1), Linear(4)),
            T.Channel("Inherits", T.Index(F64, 1)),
            T.Channel("Own", T.Index(F64, 1), Linear(10)),
            T.Channel("Scaled", T.Index(F64, 1), ("NI_Scaling_Status", "scaled")),
            T.Channel("Advanced", T.Index(F64, 1), ("NI_Scale[0]_Scale_Type", "AdvancedAPI")),
        ];
        var file = ReadFile.Of(T.Segment(Whole, objects, 2.0, 2.0, 2.0, 2.0));
        Assert.Equal([9, 21, 2, 2], Enumerable.Range(0, 4).Select(column => file[column][0]));
    }

    [Fact]
    public void A_channel_of_two_inputs_is_left_empty_and_spoils_no_other()
    {
        var twoInputs = T.Of(0x1269, -1, 1, 2L, 2, 3, 0, 0, 0, 0, 3, 0, 2, 0, 1, 1, 6);
        byte[][] channels = [T.Channel("Tip", twoInputs), T.Channel("Fc", T.DaqmxIndex(2, 4, 6))];
        var file = ReadFile.Of(
            T.Segment(Whole | Daqmx, channels, [.. new short[] { 1, 2, 30, 4, 5, 60 }.Cast<object>()])
        );
        Assert.Equal([double.NaN, double.NaN], file[0]);
        Assert.Equal([30, 60], file[1]);
        Assert.Contains("\"Tip\" is left empty", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0, 500)]
    public void A_channel_that_starts_later_is_moved_to_its_time(double laterS, double offsetMs)
    {
        byte[] Waveform(string name, double startS, double offset) =>
            T.Channel(
                name,
                T.Index(F64, 3),
                ("wf_xunit_string", "ms"),
                ("wf_increment", 250.0),
                ("wf_start_time", T.Time(Year2024, startS)),
                ("wf_start_offset", offset)
            );
        byte[][] channels = [Waveform("Late", laterS, offsetMs), Waveform("Early", 0, 0)];
        var file = ReadFile.Of(T.Segment(Whole, channels, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0));
        Assert.Equal((4, 0), (file.Layout.RateHz, file.Layout.FirstTimeS));
        Assert.Equal([double.NaN, double.NaN, 1, 2, 3], file[0]);
        Assert.Equal([4, 5, 6, double.NaN, double.NaN], file[1]);
        Assert.Contains("starts 0.5 s after", file.Warnings[0]);
    }

    private static (string, object)[] Linear(double slope) =>
        [
            ("NI_Scale[0]_Scale_Type", "Linear"),
            ("NI_Scale[0]_Linear_Slope", slope),
            ("NI_Scale[0]_Linear_Y_Intercept", 1.0),
        ];
}
