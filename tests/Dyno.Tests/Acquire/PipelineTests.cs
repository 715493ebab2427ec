using System.Text.Json;
using CsCheck;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Recording;
using Dyno.Analysis.Cuts;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Analysis.Signals;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Acquire;

public sealed class PipelineTests
{
    private static readonly SourceLayout Layout = new([new("time"), new("fc"), new("ft")]);

    /// <summary>The shipped sample, with a gap in its second cut.</summary>
    private static readonly double[][] Samples =
    [
        .. StoreFolder
            .Numbers(string.Join('\n', File.ReadLines(StoreFolder.Sample).Skip(1)))
            .Where(row => row[0] is < 10 or > 10.1),
    ];

    [Theory]
    [InlineData(null)]
    [InlineData(40.0)]
    public void Any_block_size_gives_the_same_live_results_and_the_same_cuts(double? lowpassHz)
    {
        var settings = new RigSettings
        {
            LowpassHz = lowpassHz,
            Details = new CutDetails
            {
                Conditions = new() { RakeDeg = 6, SpeedMMin = 100 },
            },
        };
        var whole = Play(settings, [Rows.MaxCount]);
        Assert.Equal((Samples.Length, 3), (whole.Live[(int)SampleResult.Mu].Count, whole.Cuts.Count));
        Assert.Contains(CutFlag.Gap, whole.Cuts[1].Flags);
        void Check(int[] sizes)
        {
            var split = Play(settings, sizes);
            Assert.All(whole.Live.Zip(split.Live), pair => Assert.True(pair.First.SequenceEqual(pair.Second)));
            Assert.Equal(JsonSerializer.Serialize(whole.Cuts), JsonSerializer.Serialize(split.Cuts));
        }

        Check([1]);
        Gen.OneOf(Gen.Int[1, 20], Gen.Int[1, 3000]).Array[1, 6].Check(Check, count: 12);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(100.0)]
    public void A_device_whose_clock_is_empty_is_recorded_while_it_sends(double? rateHz)
    {
        var timebase = new Timebase(new RigSettings { RateHz = rateHz }, new SampleTally());
        var blocks = new List<RawBlock>();
        timebase.Push(Layout, blocks.Add);
        for (var i = 0; i < 300; i++)
        {
            timebase.Push(
                new Rows([
                    [double.NaN],
                    [i],
                    [0],
                ])
                {
                    Arrival = DateTimeOffset.UnixEpoch.AddSeconds(i / 100.0),
                },
                blocks.Add
            );
        }

        Assert.Equal(300, blocks.Sum(block => block.Count));
        Near.Equal(100, blocks[0].Setup.RateHz);
    }

    [Fact]
    public void A_readout_never_mixes_the_air_with_the_cut()
    {
        var setup = new RecordingSetup(ColumnSet.Resolve(Layout, new()), 1, RateSource.Stated, new());
        var readout = new LiveReadout();
        readout.Add(
            DeriveKernel.Derive(
                new ForceBlock(
                    setup,
                    0,
                    [0, 1],
                    [
                        [0, 0],
                        [0, 0],
                    ]
                )
            )
        );
        readout.Add(
            DeriveKernel.Derive(
                new ForceBlock(
                    setup,
                    2,
                    [2, 3],
                    [
                        [790, 810],
                        [300, 300],
                    ]
                )
                {
                    Cutting = true,
                }
            )
        );
        Assert.Equal(800, readout.Take()![(int)SampleResult.Fc]);
    }

    private static (List<double>[] Live, IReadOnlyList<Cut> Cuts) Play(RigSettings settings, int[] sizes)
    {
        var events = new List<SourceEvent> { Layout };
        for (var from = 0; from < Samples.Length; from += ((Rows)events[^1]).Count)
        {
            var rows = Samples[from..Math.Min(Samples.Length, from + sizes[events.Count % sizes.Length])];
            events.Add(
                new Rows([.. Enumerable.Range(0, 3).Select(column => Array.ConvertAll(rows, row => row[column]))])
            );
        }

        var live = new LiveRig(RigMode.Replay, "sample", settings);
        var tally = new SampleTally();
        var columns = Enumerable.Range(0, ResultBlock.Width).Select(_ => new List<double>()).ToArray();
        using var watching = live.Feed.Results.Subscribe(block =>
        {
            for (var i = 0; i < columns.Length; i++)
                columns[i].AddRange(block.Columns[i] ?? Enumerable.Repeat(double.NaN, block.Count));
        });
        var played = new Playback { Live = live }.Run(
            events.Through(new Timebase(settings, tally)),
            tally,
            CancellationToken.None
        );
        return (columns, played.Cuts);
    }
}
