using System.Text.Json.Serialization;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Ports;
using Dyno.Acquisition.Probing;
using Dyno.Acquisition.Protocols;
using Dyno.Acquisition.Switching;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Application.Rigs;
using Dyno.Dashboard.Api.Import;
using Dyno.Dashboard.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using static Dyno.Acquisition.Ports.PortSettings;

namespace Dyno.Dashboard.Api.Rig;

internal sealed record PortChoices(
    IReadOnlyList<ListedPort> Ports,
    IReadOnlyList<int> Bauds,
    IReadOnlyList<string> Protocols
);

/// <summary>A baud rate or protocol that is left out is detected.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PortRequest(
    string? Port = null,
    int? Baud = null,
    string? Protocol = null,
    bool Interrupt = false,
    string? SendOnStart = null,
    string? SendOnStop = null
);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RolesRequest(
    string? Map = null,
    string? TimeUnit = null,
    bool Interrupt = false,
    string? Process = null
);

internal static class RigRoutes
{
    public static void MapRig(this RouteGroupBuilder routes)
    {
        routes.ProducesProblem(StatusCodes.Status409Conflict);
        routes
            .MapGet("", View)
            .WithSummary("The port, the raw channels with their roles, and the last rejected bytes.");
        routes
            .MapGet("/ports", () =>
                new PortChoices(PortList.Find(), [.. Prober.UsualBauds.Order()], [.. Protocol.All.Select(p => p.Name)])
            )
            .WithSummary("This PC's serial ports, the usual baud rates and the protocols.");
        routes
            .MapPost("/connect", Connect)
            .WithSummary("Ends the recording and begins one from a port, after detecting what is left out.");
        routes
            .MapPost("/roles", Assign)
            .WithSummary("Begins a new recording with this process, roles and signs. The calibration stays.");
        routes.MapPost("/save", Save).WithSummary("Writes the port, the process and the roles to the rig file.");
        routes.MapGroup("/calibration").MapCalibration();
    }

    private static RigView View(LiveRig live, RawMeter meter, [FromServices] RigSwitch? present) =>
        RigView.Of(live, Switch(live, present), meter);

    private static async Task<RigView> Connect(
        PortRequest request,
        LiveRig live,
        RawMeter meter,
        [FromServices] RigSwitch? present,
        IHostApplicationLifetime lifetime,
        CancellationToken gone
    )
    {
        var rig = Switch(live, present);
        if (request.Baud is < SlowestBaud or > FastestBaud)
        {
            throw new InputException(
                "out-of-range",
                $"baud is {request.Baud}, but must be from {SlowestBaud} to {FastestBaud}."
            );
        }
        var protocol = request.Protocol is { } name ? Protocol.Named(name) : null;
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(gone, lifetime.ApplicationStopping);
        var wish = new PortWish(PortName.RequirePort(request.Port?.Trim() ?? ""), request.Baud, protocol)
        {
            SendOnStart = request.SendOnStart,
            SendOnStop = request.SendOnStop,
        };
        await rig.ConnectAsync(wish, request.Interrupt, cancel.Token);
        return RigView.Of(live, rig, meter);
    }

    private static RigView Assign(RolesRequest request, LiveRig live, RawMeter meter, [FromServices] RigSwitch? present)
    {
        var rig = Connected(live, present);
        var asked = new ImportOptions
        {
            Map = request.Map,
            TimeUnit = request.TimeUnit,
            Process = request.Process,
        }.Settings();
        var process = asked.Details.Conditions.Process ?? rig.Choice.Rig.Process;
        var setup = live.Monitor.Setup
            ?? throw new RigBusyException(
                "no-samples",
                $"The port has sent no samples yet, so its columns are unknown. Wait for the first."
            );
        RigColumn
            .Under(setup, rig.Choice.Rig with { Map = asked.Map, Details = asked.Details.StartingOn(process) })
            .RequireForces();
        rig.Assign(asked.Map, asked.TimeUnit, process, request.Interrupt);
        return RigView.Of(live, rig, meter);
    }

    private static RigView Save(LiveRig live, RawMeter meter, [FromServices] RigSwitch? present)
    {
        var rig = Connected(live, present);
        rig.Save(live);
        return RigView.Of(live, rig, meter);
    }

    private static RigSwitch Switch(LiveRig live, RigSwitch? present) =>
        present
        ?? throw Problems.Refusal(
            StatusCodes.Status409Conflict,
            "no-rig",
            Say.OnCommandLine(
                $"There is no rig: this is dyno {(live.Monitor.Mode == RigMode.Replay ? "replay" : "serve")}. "
                    + $"Start dyno "
                    + $"run to set one up.",
                $"There is no rig: this Dyno was not started to measure."
            )
        );

    public static RigSwitch Connected(LiveRig live, RigSwitch? present) =>
        Switch(live, present) is var rig && live.Monitor.Mode == RigMode.Port
            ? rig
            : throw Problems.Refusal(
                StatusCodes.Status409Conflict,
                "no-port",
                $"The simulator is running. Connect a port first."
            );
}
