namespace Dyno.Application.Reports.Parts;

/// <summary>The frame of every report: one file that runs no script and asks for nothing else.</summary>
internal static class ReportPage
{
    /// <summary>The content security policy, which the file also carries itself.</summary>
    public const string Policy = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    private static string Version => typeof(ReportPage).Assembly.GetName().Version!.ToString(3);

    public static string Document(string title, IEnumerable<Html> body, DateTimeOffset made) =>
        Html.Of(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="{Policy}">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title}</title>
                <style>{ReportStyle.Sheet}</style>
                </head>
                <body>
                {body}
                <footer>Made by Dyno {Version} on {Date(made)}.</footer>
                </body>
                </html>

                """
            )
            .ToString();

    public static string Date(DateTimeOffset date) => Invariant($"{date:yyyy-MM-dd HH:mm:ss} UTC{date:zzz}");

    public static Html Heading(string title, string subtitle, bool simulated) =>
        Html.Of(
            $"""
            <header><h1>{title}</h1><p>{subtitle}</p></header>
            {(
                simulated
                    ? Banner("Simulated data.", "These forces come from Dyno's simulator, not from a measurement.")
                    : default
            )}
            """
        );

    public static Html Banner(string lead, string text) => Html.Of($"""<p class="banner"><b>{lead}</b> {text}</p>""");

    /// <summary>Stays on one printed page where it fits.</summary>
    public static Html Section(string title, params IEnumerable<Html> content) =>
        Html.Of($"<section><h2>{title}</h2>{content}</section>\n");

    public static Html Columns(params IEnumerable<Html> columns) =>
        Html.Of($"""<div class="columns">{columns.Select(column => Html.Of($"<div>{column}</div>"))}</div>""");

    public static Html Figure(Html plot, string caption) =>
        Html.Of($"<figure>{plot}<figcaption>{caption}</figcaption></figure>");

    public static Html Note(string text) => Html.Of($"""<p class="note">{text}</p>""");
}
