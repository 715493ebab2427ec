using System.Text.Json;
using System.Text.Json.Serialization;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Switching;
using Dyno.Analysis.Rigs;
using Dyno.Application.Calibrations;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dyno.Dashboard.Api.Rig;

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record StartRequest(bool Interrupt = false);

/// <summary>The load is a number in N (N·m for a torque), or text with its unit.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PointRequest(JsonElement? Load = null, string? Force = null, double? HoldS = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FitRequest(string? Fit = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FinishRequest(bool Force = false);

internal static class CalibrationRoutes
{
    public static void MapCalibration(this RouteGroupBuilder routes)
    {
        routes
            .MapGet("", (HttpContext context) => Of(context).State)
            .WithSummary("The points of the calibration that is in progress, and their fit.");
        routes
            .MapPost("/start", (StartRequest request, HttpContext context) =>
                After(context, calibration => calibration.Start(request.Interrupt))
            )
            .WithSummary("Begins a recording in which cuts are not detected, so that weights can be hung.");
        routes.MapPost("/points", TakePoint).WithSummary("Averages the raw channels under a known load.");
        routes
            .MapDelete("/points/{number:int}", (int number, HttpContext context) =>
                Problems.Found(() => After(context, calibration => calibration.RemovePoint(number)))
            )
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("Removes a point. They are numbered from 1.");
        routes
            .MapPatch("", (FitRequest request, HttpContext context) =>
                After(context, calibration =>
                    calibration.Choose(Words.Choose<CalibrationKind>(request.Fit ?? "", "fit"))
                )
            )
            .WithSummary("Chooses between a matrix and one gain per force.");
        routes
            .MapPost("/apply", (HttpContext context) => After(context, calibration => calibration.ApplyAndSave()))
            .WithSummary("Gives the rig the fitted calibration, and writes it to the rig file.");
        routes.MapPost("/finish", Finish).WithSummary("Begins a recording in which cuts are detected again.");
    }

    private static async Task<CalibrationState> TakePoint(PointRequest request, HttpContext context)
    {
        var calibration = Of(context);
        var load = request.Load is { } given ? Changes.Text("load", given) : null;
        var holdS = RigCalibration.Holds.Require(request.HoldS ?? RigCalibration.UsualHoldS, "hold_s");
        var role = LoadPoints.ForceNamed(request.Force ?? calibration.Process.Roles()[0].Name(), calibration.Process);
        await calibration.TakePointAsync(
            role,
            LoadPoints.LoadN(load ?? "", role),
            TimeSpan.FromSeconds(holdS),
            context.RequestAborted
        );
        return calibration.State;
    }

    private static async Task<CalibrationState> Finish(FinishRequest request, HttpContext context)
    {
        var calibration = Of(context);
        await calibration.FinishAsync(request.Force, context.RequestAborted);
        return calibration.State;
    }

    private static CalibrationState After(HttpContext context, Action<LiveCalibration> change)
    {
        var calibration = Of(context);
        change(calibration);
        return calibration.State;
    }

    private static LiveCalibration Of(HttpContext context)
    {
        var services = context.RequestServices;
        RigRoutes.Connected(services.GetRequiredService<LiveRig>(), services.GetService<RigSwitch>());
        return services.GetRequiredService<LiveCalibration>();
    }
}
