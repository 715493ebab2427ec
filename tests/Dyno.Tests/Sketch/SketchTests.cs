using System.Text.Json;
using Dyno.Cli;
using Dyno.Cli.Settings;
using Dyno.Tests.Recordings;
using static Dyno.Tests.Recordings.StoreFolder;

namespace Dyno.Tests.Sketch;

/// <summary>The sketch spends its first second finding the rate, and micros() wraps at the end of its second.</summary>
public sealed class SketchTests(Firmware firmware) : IClassFixture<Firmware>, IDisposable
{
    private const int Highest = (1 << 23) - 1;
    private const int Lowest = -(1 << 23);

    private readonly StoreFolder store = new();

    public void Dispose() => store.Dispose();

    [SkippableTheory]
    [InlineData(10, new[] { 9.6, 10.5 })]
    [InlineData(80, new[] { 77.0, 80.3, 84.0 })]
    [InlineData(10, new[] { 80.0, 10.0 })]
    public void Known_loads_arrive_exactly_as_counts_with_no_options(int linesPerS, double[] ratesHz)
    {
        int[] loads = [-51234, Highest, -1, Lowest, 0, 0x555555, Lowest + 1];
        int[] LoadsAt(int step) => [.. ratesHz.Select((_, cell) => loads[(step + cell) % loads.Length])];
        using var board = new SimulatedBoard(firmware, ratesHz);
        board.Load(LoadsAt(0));
        var rows = Record(board, () =>
        {
            board.Run(1000);
            for (var step = 0; step < loads.Length; step++)
            {
                board.Load(LoadsAt(step));
                board.Run(400);
            }
        });

        for (var cell = 0; cell < ratesHz.Length; cell++)
        {
            var expected = loads.Select((_, step) => (double)LoadsAt(step)[cell]);
            Assert.Equal(expected, Levels(rows, cell + 1));
            Assert.Equal("1", board.Tell(Invariant($"sleeps {cell + 1}")));
        }

        Assert.All(rows, row => Assert.Equal(row.Any(value => value is Highest or Lowest) ? 1 : 0, row[^1]));
        Assert.InRange(rows.Length, 2.8 * linesPerS - 2, 2.8 * linesPerS + 1);
        AssertEvenlySpaced(rows, linesPerS);
        Assert.Equal(0, Count(Assert.Single(store.Recordings), "rejected_frames"));
        store.Call("export", "--recording", "1", "-o", store.Files["forces.csv"]).Refused("in counts", "calibrat");
        Assert.Empty(store.Cuts);
    }

    [SkippableFact]
    public void Converters_that_drift_apart_each_keep_their_own_pace()
    {
        double[] ratesHz = [72, 80.1, 88];
        using var board = new SimulatedBoard(firmware, ratesHz);
        Array.ForEach(["step 1 1", "step 2 1", "step 3 1"], command => board.Tell(command));
        var rows = Record(board, () => board.Run(3500));

        // Each reading is the number of its conversion.
        AssertEvenlySpaced(rows, 80);
        for (var cell = 1; cell <= 3; cell++)
        {
            foreach (var row in rows)
                Assert.Equal(ratesHz[cell - 1] * (row[0] - rows[0][0]), row[cell] - rows[0][cell], 1.2);
        }
    }

    [SkippableTheory]
    [InlineData("unplug 1")]
    [InlineData("short 1")]
    public void A_dead_converter_is_missing_until_it_has_settled_and_the_others_go_on(string fault)
    {
        using var board = new SimulatedBoard(firmware, 79, 82, 80.5);
        board.Load(-700, 800, -900);
        board.Tell(fault);
        var rows = Record(board, () =>
        {
            board.Run(1300);
            board.Tell("plug 1");
            board.Run(1200);
            board.Tell(fault);
            board.Run(1200);
        });

        Assert.Equal([double.NaN, -700, double.NaN], Levels(rows, 1));
        Assert.All(rows[^90..], row => Assert.Equal(double.NaN, row[1]));
        Assert.All(rows, row => Assert.Equal([800, -900, 0], row[2..]));
        AssertEvenlySpaced(rows, 80);
    }

    [SkippableFact]
    public void Joining_inside_a_line_and_a_reset_inside_another_give_one_recording_of_true_values()
    {
        using var board = new SimulatedBoard(firmware, 79, 82);
        board.Load(-123456, 654321);
        var unheard = board.Tell("run 1300");
        var rows = Record(board, () =>
        {
            board.Send(unheard[(unheard.LastIndexOf("3456", StringComparison.Ordinal) + 1)..]);
            board.Run(1000);
            var last = board.Tell("run 50");
            board.Send(last[..(last.LastIndexOf("654321", StringComparison.Ordinal) + 3)]);
            board.Tell("reset");
            board.Load(111, -222);
            board.Run(2000);
        });

        Assert.Single(store.Recordings);
        Assert.Equal([-123456, 111], Levels(rows, 1));
        Assert.Equal([654321, -222], Levels(rows, 2));
        Assert.InRange(rows.Length, 158, 166);
        Assert.All(rows.Zip(rows.Skip(1)), pair => Assert.True(pair.Second[0] > pair.First[0]));
    }

    [SkippableFact]
    public async Task After_calibrating_a_cut_has_its_mean_in_newtons_and_a_saturated_one_is_clipped()
    {
        using var board = new SimulatedBoard(firmware, 78, 83);
        void Apply(int fc, int ft) => board.Load(-51234 + 900 * fc + 20 * ft, 80310 + 30 * fc - 850 * ft);
        Array.ForEach(["noise 1 60", "noise 2 60"], command => board.Tell(command));
        var rig = store.Files["rig.jsonc"];
        (string, Action)[] points =
        [
            ("0", () => Apply(0, 0)),
            ("fc=500", () => Apply(500, 0)),
            ("fc=1000", () => Apply(1000, 0)),
            ("ft=300", () => Apply(0, 300)),
            ("ft=600", () => Apply(0, 600)),
            ("done", () => Apply(0, 0)),
        ];
        await Calibrate(board, rig, points);

        void Hold(int fc, int ft, int milliseconds)
        {
            Apply(fc, ft);
            board.Run(milliseconds);
        }

        void CutTwice()
        {
            Hold(0, 0, 2000);
            Hold(800, 350, 2000);
            Hold(0, 0, 2000);
            Hold(800, 350, 1000);
            Hold(20_000, 350, 30);
            Hold(800, 350, 1000);
            Hold(0, 0, 2000);
        }

        Record(board, CutTwice, "--config", rig);

        var cuts = store.Cuts.OrderBy(cut => Count(cut, "id")).ToList();
        Assert.Equal([false, true], cuts.Select(IsClipped));
        Near.Equal(800, Result(cuts[0], "cutting_force_n"), 1e-3);
        Near.Equal(350, Result(cuts[0], "thrust_force_n"), 1e-3);
    }

    private static bool IsClipped(JsonElement cut) =>
        cut.GetProperty("flags").GetRawText().Contains("\"clipped\"", StringComparison.Ordinal);

    /// <summary>A column's values without their repeats.</summary>
    private static double[] Levels(double[][] rows, int column) =>
        [.. rows.Where((row, i) => i == 0 || !row[column].Equals(rows[i - 1][column])).Select(row => row[column])];

    private static void AssertEvenlySpaced(double[][] rows, int linesPerS) =>
        Assert.All(rows.Zip(rows.Skip(1)), pair => Assert.Equal(1.0 / linesPerS, pair.Second[0] - pair.First[0], 1e-6));

    private async Task Calibrate(SimulatedBoard board, string rig, (string Line, Action Load)[] points)
    {
        using StringWriter said = new();
        using var technician = new Technician(board, new(points));
        var surroundings = new Surroundings
        {
            Input = technician,
            Output = said,
            Error = said,
            Variables = new Dictionary<string, string>(),
        };
        string[] args = ["calibrate", "--port", board.Port, "--hold", "0.3", "-o", rig, "--data", store.Data];
        var status = Task.Run(() => CommandLine.RunAsync(Program.Commands(), args, surroundings, default));
        while (!status.IsCompleted)
        {
            board.Run(50);
            await Task.Delay(10);
        }

        Assert.True(await status == 0, said.ToString());
    }

    /// <summary>The stored rows: the time, each cell, and the mark of saturation.</summary>
    private double[][] Record(SimulatedBoard board, Action happenings, params string[] options)
    {
        using var dyno = store.Start(["--port", board.Port, .. options]);
        board.WaitForReader();
        happenings();
        var rest = board.Tell("run 110");
        board.Send(rest[..(rest.IndexOf('\n', StringComparison.Ordinal) + 1)]);
        board.Drain();
        dyno.Terminate().Succeeded();
        return Numbers(store.Written("export", "--recording", "1", "--raw"));
    }

    /// <summary>Hangs each weight, lets it come to rest, and types its line.</summary>
    private sealed class Technician(SimulatedBoard board, Queue<(string Line, Action Load)> points) : TextReader
    {
        public override string? ReadLine()
        {
            if (!points.TryDequeue(out var point))
                return null;
            point.Load();
            board.Run(100);
            board.Drain();
            board.Run(300);
            return point.Line;
        }
    }
}
