using Dyno.Acquisition.Recording;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Application.Import;

/// <summary>
/// Much of a short command's time goes into loading and compiling code. Analysing a made-up cut on another core does
/// that while the command still reads its options and opens its file. The result is thrown away.
/// </summary>
internal static class Rehearsal
{
    private const int RateHz = 100;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Play) { IsBackground = true, Name = nameof(Rehearsal) }.Start();
    }

    private static void Play()
    {
        var forces = new double[12 * RateHz];
        for (var i = 0; i < forces.Length; i++)
            forces[i] = Math.Sin(i * i) + (i is > 3 * RateHz and < 8 * RateHz ? 100 : 0);
        SourceEvent[] events =
        [
            new SourceLayout([new("fc"), new("ft")]) { RateHz = RateHz },
            new Rows([forces, forces]),
        ];
        var tally = new SampleTally();
        new Playback().Run(events.Through(new Timebase(new RigSettings(), tally)), tally, CancellationToken.None);
    }
}
