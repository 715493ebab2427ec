using System.Text;

namespace Dyno.Files.Writing.Latex;

/// <summary>A .tex file of tables and paragraphs, which works both with <c>\input</c> and on its own.</summary>
/// <remarks>
/// There is no float and no longtable, so a short table can go inside the author's own float, and a long one breaks
/// between its tabulars, in two columns too.
/// </remarks>
internal sealed class LatexFile(bool decimalComma)
{
    // LaTeX sets \@nodocument to \relax at the start of the document.
    private const string Opening = """
        % Written by Dyno. It needs no packages. Run pdflatex on this file, or put \input{FILE} in your document.
        % For a caption, put \input inside a table or table* environment, if it fits on one page.
        \expandafter\ifx\csname @nodocument\endcsname\relax
          \def\DynoEnd{}
        \else
          \documentclass[a4paper]{article}
          \def\DynoEnd{\end{document}}
          \begin{document}
        \fi
        \par\begingroup
        \footnotesize\raggedright
        \setlength{\parindent}{0pt}\setlength{\parskip}{2pt}\setlength{\tabcolsep}{4pt}
        % A table gets the largest type that fits the line, and is scaled if that fails and graphicx is loaded.
        \def\DynoShrink#1#2{\ifdim\wd0>\linewidth\sbox0{\fontsize{#1}{#1}\selectfont\tabcolsep=.3em
          \def\arraystretch{1.25}#2}\fi}
        \def\DynoFit#1{\par\smallskip\leavevmode\sbox0{#1}\DynoShrink8{#1}\DynoShrink7{#1}\DynoShrink6{#1}%
          \DynoShrink5{#1}\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{#1}}\fi\fi
          \usebox0\par\nopagebreak\smallskip}
        \def\DynoRule{\noalign{\vskip2pt}\hline\noalign{\vskip2pt}}

        """;

    private const string Closing = """

        \par\endgroup
        \DynoEnd

        """;

    private readonly StringBuilder body = new();

    public LatexText Text { get; } = new();

    public LatexNumber Number { get; } = new(decimalComma);

    /// <summary>A paragraph that stays on the page of the table after it.</summary>
    public void Heading(string latex) => body.Append("\n\\bigbreak\n").Append(latex).Append("\\par\\nopagebreak\n");

    public void Paragraph(string latex) => body.Append(latex).Append("\\par\n");

    /// <summary>Lets the page end here.</summary>
    public void Break() => body.Append("\\medbreak\n");

    public void Table(string alignments, IEnumerable<IEnumerable<string>> head, IEnumerable<IEnumerable<string>> rows)
    {
        body.Append("\\DynoFit{\\begin{tabular}{@{}").Append(alignments).Append("@{}}\n\\DynoRule\n");
        foreach (var part in new[] { head, rows })
        {
            foreach (var row in part)
                body.AppendJoin(" & ", row).Append(" \\\\\n");
            body.Append("\\DynoRule\n");
        }
        body.Append("\\end{tabular}}\n");
    }

    public void WriteTo(Stream output) =>
        output.Write(Encoding.ASCII.GetBytes((Opening + body + Closing).ReplaceLineEndings("\n")));
}
