using Dyno.Analysis.Rigs;

namespace Dyno.Application.Reports.Parts;

internal static class ReportStyle
{
    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers.</summary>
    public static IReadOnlyList<string> Colours { get; } =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

    /// <summary>The same colour as on the page, whichever other forces are measured.</summary>
    public static string ColourOf(Role role) =>
        Colours[
            role switch
            {
                Role.Ft or Role.Ff => 1,
                Role.Fp => 2,
                Role.Torque => 3,
                _ => 0,
            }
        ];

    private static Html PageNumber =>
        Html.Of($"content: counter(page) \" / \" counter(pages); font: 9px sans-serif; color: #59636e");

    private static Html FigureColumns => Html.Of($"repeat(auto-fill, minmax(10em, 1fr))");

    /// <summary>No paper size is set, so it prints on A4 and Letter alike.</summary>
    public static Html Sheet { get; } =
        Html.Of(
            $$"""
            @page { margin: 14mm; @bottom-right { {{PageNumber}} } }
            * { box-sizing: border-box; print-color-adjust: exact }
            html { background: #fff; color: #1c2329; font: 13px/1.4 "Segoe UI", system-ui, sans-serif }
            body { max-width: 800px; margin: 0 auto; padding: 32px 16px; overflow-wrap: anywhere }
            header { border-bottom: 2px solid #1c2329; padding-bottom: 6px }
            h1 { font-size: 1.9em; line-height: 1.2; margin: 0 }
            h2 { font-size: 1.1em; margin: 1.4em 0 .4em; break-after: avoid }
            p { margin: .5em 0 }
            a { color: inherit }
            header p { margin: 2px 0 0 }
            header p, .note, figcaption, footer, th, small { color: #59636e }
            .note, figcaption, footer { font-size: .9em }
            footer { margin-top: 1.5em; padding-top: 6px; border-top: 1px solid #d5dae0 }
            article + article { margin-top: 56px; break-before: page }
            section, tr, figure { break-inside: avoid }
            section:has(> .long) { break-inside: auto }
            figure { margin: 0 }
            sup { line-height: 0 }
            .columns + table, table + figure, .note + .columns, .banner + .columns { margin-top: 1em }
            .banner { padding: 6px 10px; border-left: 4px solid #b45309; background: #fff4e0; break-inside: avoid }
            .columns { display: flex; gap: 0 28px }
            .columns + .columns { margin-top: 1em }
            .columns > div { flex: 1; min-width: 0 }
            .columns > :first-child:has(.grid) { flex: 1.25 }
            .figures { display: grid; grid-template-columns: {{FigureColumns}}; gap: 8px; margin: 14px 0 }
            .figures b { display: block; font-size: 1.6em; line-height: 1.25; font-weight: 600 }
            table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: 2px 10px 2px 0; border-bottom: 1px solid #e4e8ec; text-align: left; vertical-align: top }
            th { font-weight: 400 }
            thead th { border-bottom-color: #1c2329; vertical-align: bottom }
            .grid th, .grid td, .facts th { overflow-wrap: normal }
            .facts th { width: 42% }
            .facts td, .banner { white-space: pre-line }
            .number { text-align: right; white-space: nowrap }
            tr > :last-child { padding-right: 0 }
            svg { display: block; width: 100%; height: auto; font-size: 11px }
            svg text { fill: #1c2329 }
            svg .faint { fill: #59636e }
            svg .halo { paint-order: stroke; stroke: #fff; stroke-width: 3px; stroke-linejoin: round }
            @media screen and (max-width: 640px) { .columns { display: block } section { overflow-x: auto } }
            @media print {
              html { font-size: 11px; line-height: 1.3 }
              body { max-width: none; padding: 0 }
              article + article { margin-top: 0 }
              .grid td { padding-block: 1px }
            }
            """
        );
}
