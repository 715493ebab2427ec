using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Dyno.Dashboard.Page;

/// <summary>Serves the page, which Page.targets builds from Web/ and embeds in this assembly.</summary>
internal static class PageRoutes
{
    /// <summary>The paths that Web/shell/views.tsx draws.</summary>
    private static readonly string[] Views =
    [
        "/",
        "/cuts",
        "/cuts/{id:long}",
        "/recordings",
        "/recordings/{id:long}",
        "/compare",
        "/series",
        "/rig",
    ];

    public static void MapPage(this WebApplication app)
    {
        var index = Asset("index.html", "text/html");
        foreach (var view in Views)
            app.MapGet(view, index).ExcludeFromDescription();
        foreach (
            var (name, type) in new[]
            {
                ("app.js", "text/javascript"),
                ("app.css", "text/css"),
                ("icon.svg", "image/svg+xml"),
            }
        )
        {
            app.MapGet("/assets/" + name, Asset(name, type)).ExcludeFromDescription();
        }
    }

    private static RequestDelegate Asset(string name, string type)
    {
        using var stream = typeof(PageRoutes).Assembly.GetManifestResourceStream("page/" + name)
            ?? throw new InvalidOperationException($"The page's {name} is missing from this build.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes))}\"");
        return context =>
        {
            // The browser asks each time, so it never runs an old page against a newer API.
            context.Response.Headers.CacheControl = "no-cache";
            return Results.Bytes(bytes, type + "; charset=utf-8", entityTag: tag).ExecuteAsync(context);
        };
    }
}
