using Dyno.Acquisition.Ports;

namespace Dyno.Tests.Ports;

public sealed class GatheringTests
{
    [Theory]
    [InlineData(140, 0.001, true)]
    [InlineData(1700, 0.001, false)]
    [InlineData(14, 0.003, false)]
    [InlineData(14, 0.016, false)]
    public void Only_a_dense_stream_that_leaves_room_in_the_driver_is_gathered(int bytes, double everyS, bool gathered)
    {
        var gathering = new Gathering();
        var wasOn = false;
        for (var read = 0; read < 1000; read++)
        {
            gathering.Note(bytes, read * everyS, (read + 1) * everyS);
            wasOn |= gathering.IsOn;
        }

        Assert.Equal(gathered, wasOn);
    }

    [Theory]
    [InlineData(1120, 0, true)]
    [InlineData(4095, 0, false)]
    [InlineData(140, 0.02, false)]
    [InlineData(0, 0.1, false)]
    public void A_backlog_or_a_break_in_the_stream_ends_the_gathering(int bytes, double waitS, bool goesOn)
    {
        var gathering = new Gathering();
        for (var read = 0; read < 200; read++)
            gathering.Note(140, read * 0.001, (read + 1) * 0.001);

        gathering.Note(bytes, 0.208, 0.208 + waitS);
        Assert.Equal(goesOn, gathering.IsOn);
    }
}
