using Dyno.Tests.Browser;
using static Dyno.Tests.Windows.WinePc;

namespace Dyno.Tests.Windows;

[Trait("Needs", "Wine")]
[Collection(nameof(Chromium))]
public sealed class WindowsFigureTests
{
    [SkippableFact]
    public void A_figure_is_written_in_each_format_and_only_pdf_and_png_unpack_Skia()
    {
        using var pc = new WinePc();
        var libraries = Path.Combine(pc.LocalAppData, "Dyno-libraries");
        string[] Unpacked() => Directory.GetFiles(libraries, "libSkiaSharp*");
        string Circle(string name)
        {
            pc.Run("figure", "circle", "--cut", "1", "-o", PathOf(name)).Succeeded();
            return pc[name];
        }

        pc.Run("import", "Z:" + Recordings.StoreFolder.Sample, "--rake", "6").Succeeded();
        try
        {
            var onLinux = DynoProcess.Call(
                "figure",
                "circle",
                "--cut",
                "1",
                "--data",
                pc["Meßdaten neu"],
                "-o",
                pc["linux.svg"]
            );
            onLinux.Succeeded();
            Assert.Equal(File.ReadAllText(pc["linux.svg"]), File.ReadAllText(Circle("Kreis ä.svg")));
            Assert.Empty(Unpacked());

            Assert.Contains("/FontFile2", File.ReadAllText(Circle("Kreis ä.pdf")));
            using var png = SkiaSharp.SKBitmap.Decode(Circle("Kreis ä.png"));
            Assert.Equal(2008, png.Width);

            // The last rows hold only the text of a note.
            Assert.Contains(png.Pixels[^(60 * png.Width)..], pixel => pixel.Red < 64);
            Assert.Single(Unpacked());
        }
        finally
        {
            // The tests share this folder.
            Array.ForEach(Unpacked(), File.Delete);
        }
    }
}
