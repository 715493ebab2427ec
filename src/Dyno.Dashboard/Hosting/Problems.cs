using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Switching;
using Dyno.Analysis;
using Dyno.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Dyno.Dashboard.Hosting;

/// <summary>Answers every failure with a problem document that names the cause and the remedy.</summary>
internal static partial class Problems
{
    private const string SendJson = "Send the body as JSON in UTF-8, with the header Content-Type: application/json.";

    public static BadHttpRequestException Refusal(int status, string message) => new(message, status);

    /// <summary>Looks up something that the address names, so that its absence is a 404.</summary>
    public static T Found<T>(Func<T> find)
    {
        try
        {
            return find();
        }
        catch (InputException absent)
        {
            throw Refusal(Status404NotFound, absent.Message);
        }
    }

    public static async Task Answer(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: >= 400 })
                await Write(context, response.StatusCode, Unmatched(context.Request, response));
        }
        catch (Exception failure)
        {
            var gone = context.RequestAborted.IsCancellationRequested || failure is OperationCanceledException;
            var (status, detail) = Explain(failure);
            var live = context.RequestServices.GetRequiredService<LiveRig>();
            if (status >= 500 && !gone)
                live.Feed.Warn($"A request for {context.Request.Path} failed. {detail}");

            // A download that broke off must not look whole.
            if (gone || response.HasStarted)
                context.Abort();
            else
                await Write(context, status, detail);
        }
    }

    private static Task Write(HttpContext context, int status, string detail)
    {
        context.Response.Headers.Remove("Content-Disposition");
        return TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    private static (int Status, string Detail) Explain(Exception failure) =>
        failure switch
        {
            InputException => (Status400BadRequest, failure.Message),
            BadHttpRequestException { InnerException: JsonException json } => (Status400BadRequest, BadJson(json)),
            BadHttpRequestException bad => (bad.StatusCode, Unbound(bad.Message)),
            InvalidOperationException when failure.Message.Contains("as JSON because", StringComparison.Ordinal) => (
                Status415UnsupportedMediaType,
                SendJson
            ),
            RigBusyException => (Status409Conflict, failure.Message),
            StoreException => (Status503ServiceUnavailable, failure.Message),
            _ => (Status500InternalServerError, $"{failure.GetType().Name}: {failure.Message}"),
        };

    private static string Unmatched(HttpRequest request, HttpResponse response) =>
        response.StatusCode switch
        {
            Status405MethodNotAllowed => $"{request.Path} takes {response.Headers.Allow}, not {request.Method}.",
            Status415UnsupportedMediaType => SendJson,
            Status413PayloadTooLarge => "The body is too large. Only a file sent to /api/uploads may be long.",
            Status404NotFound => $"There is nothing at {request.Path}. /openapi/v1.json lists the routes.",
            _ => "The request cannot be read. /openapi/v1.json says what each route takes.",
        };

    /// <summary>The serializer's own words name .NET types, which mean nothing to the sender.</summary>
    private static string BadJson(JsonException failure) =>
        failure switch
        {
            { InnerException: JsonException } => Invariant(
                $"The body is not valid JSON, at line {failure.LineNumber + 1}, byte {failure.BytePositionInLine + 1}."
            ),
            _ when failure.Message.StartsWith("Duplicate", StringComparison.Ordinal) =>
                "The body gives a key twice. Leave one out.",
            { Path: null or "$" } => "The body must be one JSON object.",
            _ =>
                $"The key {failure.Path.TrimStart('$', '.')} is unknown, or its value is of the wrong kind. See /openapi/v1.json.",
        };

    private static string Unbound(string message) =>
        BindingFailure().Match(message) is { Success: true } match
            ? $"{match.Groups["name"].Value.ToLowerInvariant()} is '{match.Groups["value"]}', but must be "
                + (match.Groups["type"].Value == "bool" ? "true or false." : "a whole number within range.")
        : message.StartsWith("Implicit body", StringComparison.Ordinal) ? "The body must be one JSON object."
        : message;

    [GeneratedRegex("""^Failed to bind parameter "(Nullable<)?(?<type>\w+)\S* (?<name>\w+)" from "(?<value>.*)"\.$""")]
    private static partial Regex BindingFailure();
}
