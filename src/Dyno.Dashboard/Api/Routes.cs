using Dyno.Acquisition.Live;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;

namespace Dyno.Dashboard.Api;

internal static class Routes
{
    public static void MapApi(this WebApplication app)
    {
        app.MapGet("/healthz", () => "ok");
        app.MapGet("/api/status", (LiveRig live) => live.Status);
        app.MapGet("/api/cuts", (Store store) => store.Cuts.List());
    }
}
