using CsCheck;
using Dyno.Application.Figures;
using Dyno.Application.Figures.Drawing;
using Dyno.Application.Figures.Layout;
using Dyno.Application.Reports.Parts;
using Dyno.Files.Units;
using Dyno.Storage;

namespace Dyno.Tests.Figures;

public sealed class FigureLayoutTests : IDisposable
{
    private static readonly Gen<double> Widths = Gen.OneOf(Gen.OneOfConst(40.0, 85, 180, 200), Gen.Double[40, 200]);

    private readonly FigureStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void In_every_kind_no_label_overlaps_another_or_leaves_the_page()
    {
        store.Turning(0.05, 0.1, 0.2, 0.4, 0.8);
        for (var i = 0; i < 8; i++)
        {
            var name =
                Invariant($"{i / 2} ")
                + (i < 4 ? new string('W', 150) : string.Concat(Enumerable.Repeat("Stähl ", 30)));
            string[] labels =
            [
                "--series",
                "worn",
                "--tool",
                name,
                "--material",
                name,
                "--flank-wear",
                Invariant($"{0.1 + 0.05 * i}"),
            ];
            store.Cut("fc,ff,fp", [1000 + 50 * i, -300, 200], [.. labels, "--rake", "-6", "--feed", "0.2"]);
        }

        store.Slots(2, 0.05, 0.1, 0.15);
        store.Slots(4, 0.05, 0.1);
        store.Holes(0.1, 0.2, 0.3);
        FigureRequest[] requests =
        [
            .. new long[] { 1, 6, 14, 19 }.SelectMany(
                _ => new[] { FigureKind.Forces, FigureKind.Spectrum },
                (cut, kind) => new FigureRequest(kind) { Cuts = [cut] }
            ),
            new(FigureKind.Compare) { Cuts = [5, 6, 7, 8, 9, 10, 11, 12] },
            new(FigureKind.Compare) { Cuts = [19, 20] },
            new(FigureKind.Circle) { Cuts = [6] },
            new(FigureKind.Kienzle) { Series = "steel" },
            new(FigureKind.Kienzle) { Series = "holes" },
            new(FigureKind.Edge) { Series = "steel" },
            new(FigureKind.Milling) { Series = "slots" },
            new(FigureKind.Wear) { Series = "worn" },
        ];
        using var opened = Store.Open(store.Folder.Data);
        Gen.Select(Widths, Gen.Enum<UnitSystem>())
            .Check(
                each =>
                {
                    foreach (var request in requests)
                    {
                        AssertLegible(
                            Figure.Of(opened, request with { WidthMm = each.Item1, Units = each.Item2 }, default).Scene
                        );
                    }
                },
                count: 16
            );
    }

    [Fact]
    public void The_circle_is_legible_at_any_thrust_and_rake()
    {
        var cuts = 0;
        Gen.Select(Gen.OneOfConst(-2500.0, -400, -10, 1, 30, 500, 1000, 4000), Gen.Int[-40, 40], Widths)
            .Check(
                each =>
                {
                    store.Cut("fc,ft", [1000, each.Item1], "--rake", Invariant($"{each.Item2}"), "--shear-angle", "20");
                    cuts++;
                    foreach (var width in new[] { 40, each.Item3 })
                    {
                        AssertLegible(
                            store.Draw(new FigureRequest(FigureKind.Circle) { Cuts = [cuts], WidthMm = width })
                        );
                    }
                },
                count: 24
            );
    }

    [Fact]
    public void Axes_of_any_range_have_numbers_that_do_not_meet()
    {
        var axes = Gen.Select(
            Gen.Double[-6, 7],
            Gen.Double[-4, 6],
            Gen.Bool,
            Gen.Bool,
            (start, span, negative, logarithmic) =>
            {
                var from = Math.Pow(10, start) * (negative && !logarithmic ? -1 : 1);
                return Scale.Around(
                    "A title [Fc] (N/mm²)",
                    [from, from + Math.Abs(from) * Math.Pow(10, span)],
                    logarithmic
                );
            }
        );
        Gen.Select(axes, axes, Widths, Gen.Int[1, 3])
            .Check(
                ((Axis X, Axis Y, double Width, int Plots) each) =>
                {
                    var sheet = new Sheet(each.Width);
                    sheet.Plot(each.X, [.. Enumerable.Repeat(new Panel(each.Y, _ => []), each.Plots)]);
                    AssertLegible(sheet.Finish("", ""));
                    Assert.InRange(sheet.Texts.Count(text => text.Anchor == 1), 2 * each.Plots, 11 * each.Plots);
                }
            );
    }

    [Fact]
    public void Text_is_measured_with_the_widths_of_Arial() =>
        // In thousandths of the size: F 611, o 556, r 333, c 500 and e 556.
        Near.Equal(8 * 2.556, Label.Of("Force").Width(8), 1e-3);

    private static void AssertLegible(Scene scene)
    {
        var page = new Box(0, 0, scene.Width, scene.Height);
        foreach (var (i, text) in scene.Texts.Index())
        {
            var where = Invariant($"'{text.Label.Text}' in {scene.Title} at {scene.WidthMm} mm");
            Assert.InRange(text.Size, 7, 9);
            Assert.True(text.Box.Corners.All(page.Holds), $"{where} leaves the page.");
            var met = scene.Texts.Take(i).FirstOrDefault(other => other.Box.Overlaps(text.Box));
            Assert.True(met is null, $"{where} overlaps '{met?.Label.Text}'.");
        }

        Assert.True(scene.Shapes.SelectMany(shape => shape.Points).All(page.Holds), $"A line leaves {scene.Title}.");
    }
}
