using System.Diagnostics;
using System.Text;

namespace Dyno.Tests.Paper;

/// <summary>Real pdflatex and pdftotext.</summary>
internal static class PrintedPage
{
    /// <summary>The text of a document that inputs the file.</summary>
    public static string Input(TempFolder folder, string file, string preamble = @"\documentclass{article}")
    {
        folder.Write(
            "paper.tex",
            $"{preamble}\\pagestyle{{empty}}\\begin{{document}}\\input{{{file}}}\\end{{document}}"
        );
        return Of(folder, "paper");
    }

    /// <summary>The text, one row a line. It must compile, lose no character and stay within the margins.</summary>
    public static string Of(TempFolder folder, string name)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "scripts/test installs pdflatex on Linux only.");
        Run(folder, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name + ".tex");
        Assert.DoesNotMatch("Overfull.*|Missing character.*", File.ReadAllText(folder[name + ".log"]));
        return Run(folder, "pdftotext", "-raw", "-enc", "UTF-8", name + ".pdf", "-");
    }

    /// <summary>Without white space, which TeX and pdftotext each choose for themselves.</summary>
    public static string Squeezed(string text) => string.Concat(text.Where(character => !char.IsWhiteSpace(character)));

    public static void Shows(string page, params string[] texts) =>
        Assert.All(texts, text => Assert.Contains(Squeezed(text), Squeezed(page), StringComparison.Ordinal));

    private static string Run(TempFolder folder, string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output[Math.Max(0, output.Length - 1000)..]);
        return output;
    }
}
