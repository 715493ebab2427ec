using System.Numerics;
using System.Text.RegularExpressions;
using Dyno.Application.Figures;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Files.Units;
using Dyno.Tests.Api;
using static Dyno.Tests.Figures.FigureStore;

namespace Dyno.Tests.Figures;

public sealed class FigureContentTests : IDisposable
{
    private static readonly string Blue = Pen.Number(0).Colour;

    private readonly FigureStore store = new();

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData(false, 1, "Force (N)")]
    [InlineData(true, 4.44822, "Force (lbf)")]
    public void The_forces_stand_at_their_values_on_the_axis(bool imperial, double newtons, string title)
    {
        store.Cut("fc,ft", [1000, -400]);
        var units = imperial ? UnitSystem.Imperial : UnitSystem.Metric;
        var scene = store.Draw(new FigureRequest(FigureKind.Forces) { Cuts = [1], Units = units });
        var heights = scene
            .Shapes.Where(shape => shape.Points.Count > 100)
            .SelectMany(shape => shape.Points)
            .Select(Ruler(scene))
            .ToList();
        Near.Equal(1000 / newtons, heights.Max(), 0.01);
        Near.Equal(-400 / newtons, heights.Min(), 0.01);
        Assert.Contains(title, TextOf(scene));
        Assert.Contains("−", TextOf(scene));
        Assert.DoesNotMatch(@"-\d", TextOf(scene));
    }

    [Fact]
    public void One_peak_among_a_million_samples_is_kept_in_a_small_file()
    {
        var rows = Enumerable
            .Range(0, 1_000_000)
            .Select(i => i == 654_321 ? 900 : i % 7 + (i is > 200_000 and < 800_000 ? 500 : 0));
        store.Import("fc\n" + string.Join('\n', rows) + "\n", "--rate", "10000");
        var scene = store.Draw(new FigureRequest(FigureKind.Forces) { Recording = 1 });
        var band = Assert.Single(scene.Shapes, shape => shape.Fill == Blue);
        Near.Equal(900 - 3, band.Points.Max(Ruler(scene)), 0.002);
        Assert.InRange(SvgWriter.Write(scene).Length, 1, 60_000);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(8.4, 8.8)]
    public void No_line_crosses_a_gap(double fromS, double toS)
    {
        store.Import(Server.Pass());
        var scene = store.Draw(
            new FigureRequest(FigureKind.Forces)
            {
                Recording = 1,
                FromS = fromS,
                ToS = toS,
            }
        );
        var frame = scene.Shapes.Last(shape => shape.Closed).Points;
        var inGap = double.Lerp(frame[0].Real, frame[1].Real, (8.6 - fromS) / (toS - fromS));
        var lines = scene.Shapes.Where(shape => shape.Stroke == Blue && shape.Points.Count > 20).ToList();
        Assert.Equal(4, lines.Count);
        Assert.All(lines, line => Assert.Single(line.Points.Select(point => point.Real < inGap).Distinct()));
        Assert.Contains("Samples are missing", TextOf(scene));
    }

    [Fact]
    public void The_circle_draws_the_textbook_forces_to_one_scale()
    {
        store.Folder.ImportTextbookCut();
        var scene = store.Draw(FigureKind.Circle, 1);
        var arrows = scene
            .Shapes.Zip(scene.Shapes.Skip(1))
            .Where(pair => pair.Second.Points.Count == 3)
            .Select(pair => (pair.Second.Points[0] - pair.First.Points[0]).Magnitude)
            .ToList();
        double[] newtons = [863.1, 1816.8, 1522.4, 1314.6, 1559, 1271, 2011.4];
        Assert.Equal(newtons.Length, arrows.Count);
        Assert.All(newtons.Zip(arrows), force => Near.Equal(force.First, force.Second * 2011.4 / arrows[^1], 1e-3));
        Assert.Contains("φ is as given", TextOf(scene));
        Assert.Contains("Flagged: not zeroed", TextOf(scene));
        Assert.DoesNotContain("assumed", TextOf(scene));
    }

    [Fact]
    public void A_shear_angle_from_a_model_is_dashed_and_called_assumed()
    {
        store.Turning(0.2);
        var scene = store.Draw(FigureKind.Circle, 1);
        Assert.Contains("assumed (Merchant model), not measured", TextOf(scene));
        var shear = scene.Shapes.Where(shape => shape.Stroke == Pen.Number(2).Colour).ToList();
        Assert.Equal([true, true], shear.Select(arrow => arrow.Dashes.Count > 0));
    }

    [Fact]
    public void The_spectrum_has_its_peak_at_the_frequency_of_the_ripple()
    {
        store.Import(Server.Pass());
        var scene = store.Draw(FigureKind.Spectrum, 1);
        double Place(string hz) => scene.Texts.Single(text => text.Anchor == 0.5 && text.Label.Text == hz).At.Real;
        var peak = scene.Shapes.Single(shape => shape.Stroke == Blue).Points.MinBy(point => point.Imaginary);
        Near.Equal(125, 10 * Math.Pow(10, (peak.Real - Place("10")) / (Place("100") - Place("10"))), 0.02);
    }

    [Fact]
    public void Fits_show_the_coefficients_that_made_their_cuts()
    {
        store.Turning(0.1, 0.2, 0.3, 0.4, 0.5);
        store.Slots(2, 0.05, 0.1, 0.15);
        store.Slots(4, 0.05, 0.1, 0.15);
        void Shows(Scene scene, string symbol, double value)
        {
            var shown = Regex.Match(TextOf(scene), Regex.Escape(symbol) + @" = ([\d.]+) ± ").Groups[1].Value;
            Near.Equal(value, double.Parse(shown, CultureInfo.InvariantCulture), 0.02);
        }

        var kienzle = store.Draw(FigureKind.Kienzle, "steel");
        Shows(kienzle, "kc1.1", 2000);
        Shows(kienzle, "mc", 0.25);
        Shows(kienzle, "kf1.1", 600);
        var milling = store.Draw(FigureKind.Milling, "slots");
        Shows(milling, "Ktc", 800);
        Shows(milling, "Kre", 15);
        Assert.Contains("Slot, ap = 4 mm", TextOf(milling));
    }

    [Fact]
    public void An_error_bar_spans_the_interval_of_its_cut()
    {
        store.Turning(0.1, 0.2, 0.4);
        store.Folder.Call("cuts", "edit", "3", "--uncertainty", "fc=10%").Succeeded();
        var scene = store.Draw(FigureKind.Edge, "steel");
        var bar = scene
            .Shapes.Where(shape => shape.Stroke == Blue && shape.Points is [var low, var high] && low.Real == high.Real)
            .MaxBy(shape => Complex.Abs(shape.Points[0] - shape.Points[1]))!;
        var perWidth = 2000 * Math.Pow(0.4, 0.75);
        Near.Equal(0.9 * perWidth, Ruler(scene)(bar.Points[0]), 0.002);
        Near.Equal(1.1 * perWidth, Ruler(scene)(bar.Points[1]), 0.002);
    }

    [Fact]
    public void Wear_shows_the_rise_since_the_first_cut()
    {
        foreach (var force in new double[] { 1000, 1100, 1300 })
            store.Cut("fc", [force], "--series", "life", "--tool", "Edge 1");
        var scene = store.Draw(FigureKind.Wear, "life");
        var line = scene.Shapes.Single(shape => shape.Stroke == Blue && shape.Points.Count == 3);
        Assert.Equal([0, 10, 30], line.Points.Select(Ruler(scene)).Select(rise => Math.Round(rise)));
    }

    [Fact]
    public void A_comparison_names_what_differs_and_which_cut_is_simulated()
    {
        store.Turning(0.1, 0.2);
        store.Folder.Call("run", "--duration", "12", "--pace", "max", "--urls", "http://127.0.0.1:0").Succeeded();
        Assert.Contains("Cut 1: f = 0.1 mm Cut 2: f = 0.2 mm", TextOf(store.Draw(FigureKind.Compare, 1, 2)));
        Assert.DoesNotContain("imulated", TextOf(store.Draw(FigureKind.Compare, 1, 2)));
        Assert.Contains("Cut 3 (simulated)", TextOf(store.Draw(FigureKind.Compare, 1, 3)));
        Assert.All([FigureKind.Forces, FigureKind.Circle, FigureKind.Spectrum], kind =>
            Assert.Contains("Simulated data", TextOf(store.Draw(kind, 3)))
        );
    }
}
