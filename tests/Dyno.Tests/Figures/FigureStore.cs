using System.Numerics;
using Dyno.Application.Figures;
using Dyno.Application.Figures.Drawing;
using Dyno.Storage;
using Dyno.Tests.Recordings;

namespace Dyno.Tests.Figures;

/// <summary>Cuts whose forces come from formulas, and the figures of them.</summary>
internal sealed class FigureStore : IDisposable
{
    private int files;

    public StoreFolder Folder { get; } = new();

    public static string TextOf(Scene scene) => string.Join(' ', scene.Texts.Select(text => text.Label.Text));

    /// <summary>Reads values back from a figure with one linear plot, by the numbers on its vertical axis.</summary>
    public static Func<Complex, double> Ruler(Scene scene)
    {
        var numbers = scene.Texts.Where(text => text.Anchor == 1).ToList();
        var marks = scene
            .Shapes.Where(shape => shape.Points is [var from, var to] && (from - to - 2.5).Magnitude < 1e-9)
            .Select(shape => shape.Points[0].Imaginary)
            .ToList();
        Assert.Equal(numbers.Count, marks.Count);
        double Value(Writing number) => double.Parse(number.Label.Text.Replace('−', '-'), CultureInfo.InvariantCulture);
        return at =>
            double.Lerp(Value(numbers[0]), Value(numbers[^1]), (at.Imaginary - marks[0]) / (marks[^1] - marks[0]));
    }

    /// <summary>Six seconds at 200 Hz with a cut from 2 to 4 s, and noise of 0.5 % on each force.</summary>
    public void Cut(string header, double[] forces, params string[] options)
    {
        var random = new Random(files);
        string Row(int i) =>
            string.Join(
                ',',
                forces
                    .Select(force => force * ((i is >= 400 and < 800 ? 1 : 0) + (random.NextDouble() - 0.5) / 100))
                    .Prepend(i / 200.0)
                    .Select(value => Invariant($"{value:0.######}"))
            );
        Import($"time,{header}\n" + string.Join('\n', Enumerable.Range(0, 1200).Select(Row)) + "\n", options);
    }

    public void Import(string text, params string[] options) =>
        Folder.Call(["import", Folder.Files.Write(Invariant($"{++files}.csv"), text), .. options]).Succeeded();

    /// <summary>The series "steel": kc1.1 2000, mc 0.25, kf1.1 600 and mf 0.5, at a width of 2 mm.</summary>
    public void Turning(params double[] feeds)
    {
        foreach (var feed in feeds)
        {
            Cut(
                "fc,ft",
                [2 * 2000 * Math.Pow(feed, 0.75), 2 * 600 * Math.Pow(feed, 0.5)],
                ["--series", "steel", "--rake", "6", "--depth", "2", "--speed", "100", "--feed", Invariant($"{feed}")]
            );
        }
    }

    /// <summary>
    /// The series "slots", by Altintas's mean forces in a slot: Ktc 800, Kte 20, Krc 300 and Kre 15.
    /// </summary>
    public void Slots(double depth, params double[] feeds)
    {
        foreach (var feed in feeds)
        {
            double Mean(double cutting, double edge) => 2 * depth * (cutting * feed / 4 + edge / Math.PI);
            string[] cutter = ["--process", "milling", "--diameter", "10", "--radial-width", "10", "--teeth", "2"];
            string[] pass = ["--rpm", "600", "--depth", Invariant($"{depth}"), "--tooth-feed", Invariant($"{feed}")];
            Cut("ff,ffn", [-Mean(300, 15), Mean(800, 20)], ["--series", "slots", .. cutter, .. pass]);
        }
    }

    /// <summary>The series "holes", with a drill of 8 mm.</summary>
    public void Holes(params double[] feeds)
    {
        foreach (var feed in feeds)
        {
            string[] drill = ["--process", "drilling", "--diameter", "8", "--rpm", "900", "--series", "holes"];
            Cut(
                "ff,torque",
                [4000 * Math.Pow(feed, 0.7), 20 * Math.Pow(feed, 0.8)],
                [.. drill, "--feed", Invariant($"{feed}")]
            );
        }
    }

    public Scene Draw(FigureRequest request)
    {
        using var store = Store.Open(Folder.Data);
        return Figure.Of(store, request, default).Scene;
    }

    public Scene Draw(FigureKind kind, params long[] cuts) => Draw(new FigureRequest(kind) { Cuts = cuts });

    public Scene Draw(FigureKind kind, string series) => Draw(new FigureRequest(kind) { Series = series });

    public void Dispose() => Folder.Dispose();
}
