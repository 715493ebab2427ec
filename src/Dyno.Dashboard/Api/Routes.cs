using System.Text.Json.Serialization;
using Dyno.Analysis;
using Dyno.Application.Import;
using Dyno.Dashboard.Api.Corrections;
using Dyno.Dashboard.Api.Cuts;
using Dyno.Dashboard.Api.Import;
using Dyno.Dashboard.Api.Recordings;
using Dyno.Dashboard.Api.Rig;
using Dyno.Dashboard.Api.Series;
using Dyno.Dashboard.Hosting;
using Dyno.Dashboard.Live;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace Dyno.Dashboard.Api;

internal static class Routes
{
    public static IServiceCollection AddApi(this IServiceCollection services) =>
        services
            .AddSingleton<Broadcast>()
            .AddSingleton<Uploads>()
            .AddSingleton<ImportMemory>()
            .AddSingleton<RawMeter>()
            .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(options =>
            {
                var json = ProblemJson.Configure(DynoJson.Configure(options.SerializerOptions));
                json.NumberHandling = JsonNumberHandling.Strict;
                json.AllowDuplicateProperties = false;
            })
            .AddOpenApi(options =>
                options
                    .AddDocumentTransformer(
                        (document, _, _) =>
                        {
                            document.Info = new()
                            {
                                Title = "Dyno",
                                Version = "1",
                                Description = "Cutting forces, live and stored.",
                            };
                            return Task.CompletedTask;
                        }
                    )
                    .AddSchemaTransformer(ProblemJson.DescribeSentences)
                    .AddOperationTransformer(
                        (operation, _, _) =>
                        {
                            // They are named after the properties of a record.
                            foreach (var parameter in operation.Parameters?.OfType<OpenApiParameter>() ?? [])
                                parameter.Name = parameter.Name?.ToLowerInvariant();
                            return Task.CompletedTask;
                        }
                    )
            );

    /// <summary>Follows <c>UseRouting</c>.</summary>
    public static void MapApi(this WebApplication app)
    {
        // They must see the samples from the first on, to have a history for the first client.
        app.Services.GetRequiredService<Broadcast>();
        app.Services.GetRequiredService<RawMeter>();

        app.Use(KeepApiForItself);
        app.MapGet("/healthz", () => "ok")
            .WithTags("State")
            .WithSummary("Answers while the server runs. It needs no token.");
        app.MapOpenApi();
        var api = app.MapGroup("/api")
            .AddEndpointFilter(RefuseUnknownParameters)
            .WithMetadata(new ProducesResponseTypeMetadata(400, typeof(ProblemDetails), ["application/problem+json"]));
        api.MapGroup("").WithTags("State").MapState();
        api.MapGroup("/live").WithTags("Live").MapLive();
        api.MapGroup("/rig").WithTags("Rig").MapRig();
        api.MapGroup("/cuts").WithTags("Cuts").MapCuts();
        api.MapGroup("/cuts").WithTags("Cuts").MapReport();
        api.MapGroup("").WithTags("Corrections").MapCorrections();
        api.MapGroup("").WithTags("Series").MapSeries();
        api.MapGroup("/live/plan").WithTags("Series").MapPlan();
        api.MapGroup("/recordings").WithTags("Recordings").MapRecordings();
        api.MapGroup("/recordings").WithTags("Recordings").MapChannels();
        api.MapGroup("/export").WithTags("Export").MapExport();
        api.MapGroup("/figures").WithTags("Export").MapFigures();
        api.MapGroup("/uploads").WithTags("Import").MapImport();
    }

    /// <summary>A route of the page that matches any path must not answer for a mistyped one of the API.</summary>
    private static Task KeepApiForItself(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api"))
        {
            context.Response.Headers.CacheControl = "no-store";
            var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText;
            if (route?.StartsWith("/api", StringComparison.Ordinal) == false)
                context.SetEndpoint(null);
        }

        return next(context);
    }

    /// <summary>A mistyped filter would otherwise select everything, without a word.</summary>
    private static ValueTask<object?> RefuseUnknownParameters(
        EndpointFilterInvocationContext call,
        EndpointFilterDelegate next
    )
    {
        var request = call.HttpContext.Request;
        var known = call
            .HttpContext.GetEndpoint()!
            .Metadata.OfType<IParameterBindingMetadata>()
            .Where(parameter => parameter.HasTryParse && !request.RouteValues.ContainsKey(parameter.Name))
            .Select(parameter => parameter.Name.ToLowerInvariant())
            .ToList();
        return request.Query.Keys.FirstOrDefault(key => !known.Contains(key.ToLowerInvariant())) is { } unknown
            ? throw new InputException(
                "unknown-key",
                $"{request.Path} has no parameter '{unknown}'. It takes "
                    + $"{(known.Count > 0 ? string.Join(", ", known) : "none")}."
            )
            : next(call);
    }
}
