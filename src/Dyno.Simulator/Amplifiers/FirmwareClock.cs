using Dyno.Analysis.Sampling;

namespace Dyno.Simulator.Amplifiers;

/// <summary>
/// Puts a microcontroller's 32-bit microseconds and 16-bit counter in place of a source's time. Both roll over at
/// <paramref name="wrapS"/>, and start from zero after a reset.
/// </summary>
internal sealed class FirmwareClock(IEncoder encoder, double? wrapS) : IEncoder
{
    private BareChannels? channels;
    private Rows line = new([]);
    private double? originS = wrapS ?? 0;
    private ushort counter;

    public void Note(SourceEvent sourceEvent)
    {
        if (sourceEvent is SourceLayout layout)
        {
            channels = new BareChannels(layout);
            counter = (ushort)-(long)Math.Round(wrapS * layout.RateHz ?? 0);
            line = new Rows([.. Enumerable.Range(0, 2 + channels.Columns.Length).Select(_ => new double[1])]);
            sourceEvent = layout with
            {
                TimeColumn = 0,
                Columns = [new("time", "us"), new("counter"), .. channels.Columns.Select(i => layout.Columns[i])],
            };
        }

        encoder.Note(sourceEvent);
    }

    public void WriteRow(Rows rows, int row, double signalS)
    {
        line.Columns[0][0] = (uint)(long)Math.Round((signalS - (originS ??= signalS)) * 1e6);
        line.Columns[1][0] = counter++;
        for (var i = 0; i < channels!.Columns.Length; i++)
            line.Columns[2 + i][0] = rows.Columns[channels.Columns[i]][row];
        encoder.WriteRow(line, 0, signalS);
    }

    public void Reset()
    {
        originS = null;
        counter = 0;
        encoder.Reset();
    }
}
