using System.Text.Json;
using System.Text.RegularExpressions;
using Dyno.Acquisition.Live;
using Dyno.Acquisition.Switching;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Dyno.Dashboard.Hosting;

/// <summary>A request that is answered with this status.</summary>
internal sealed class RefusalException(int status, Problem problem) : Exception(problem.Message), IProblemException
{
    public int Status => status;

    public Problem Problem => problem;
}

/// <summary>Answers every failure with a problem document that names the cause and the remedy.</summary>
internal static partial class Problems
{
    private static readonly Problem SendJson = new(
        "not-json",
        $"Send the body as JSON in UTF-8, with the header Content-Type: application/json."
    );

    public static RefusalException Refusal(int status, string code, Wording wording) => new(status, new(code, wording));

    /// <summary>Looks up something that the address names, so that its absence is a 404.</summary>
    public static T Found<T>(Func<T> find)
    {
        try
        {
            return find();
        }
        catch (InputException absent)
        {
            throw new RefusalException(Status404NotFound, absent.Problem);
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
            var (status, problem) = Explain(failure);
            var live = context.RequestServices.GetRequiredService<LiveRig>();
            if (status >= 500 && !gone)
            {
                live.Feed.Warn($"A request for {context.Request.Path} failed. {problem}");
                context
                    .RequestServices.GetRequiredService<Store>()
                    .Log?.RequestFailed(context.Request.Method, context.Request.Path, failure);
            }

            // A download that broke off must not look whole.
            if (gone || response.HasStarted)
                context.Abort();
            else
                await Write(context, status, problem);
        }
    }

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed.")]
    private static partial void RequestFailed(this ILogger log, string method, PathString path, Exception failure);

    private static Task Write(HttpContext context, int status, Problem problem)
    {
        context.Response.Headers.Remove("Content-Disposition");
        var view = ProblemView.Of(problem);
        var data = new Dictionary<string, object?>
        {
            ["code"] = view.Code,
            ["setting"] = view.Setting,
            ["settings"] = view.Settings,
            ["values"] = view.Values,
            ["page_message"] = view.PageMessage,
        };
        return TypedResults.Problem(view.Message, statusCode: status, extensions: data).ExecuteAsync(context);
    }

    private static (int Status, Problem Problem) Explain(Exception failure) =>
        failure switch
        {
            InputException input => (Status400BadRequest, input.Problem),
            RefusalException refusal => (refusal.Status, refusal.Problem),
            BadHttpRequestException { InnerException: JsonException json } => (
                Status400BadRequest,
                new("bad-json", Say.Text(BadJson(json)))
            ),
            BadHttpRequestException bad => (bad.StatusCode, new("bad-request", Say.Text(Unbound(bad.Message)))),
            InvalidOperationException when failure.Message.Contains("as JSON because", StringComparison.Ordinal) => (
                Status415UnsupportedMediaType,
                SendJson
            ),
            RigBusyException => (Status409Conflict, Problem.Of(failure, "rig-busy")),
            StoreException => (Status503ServiceUnavailable, Problem.Of(failure, "store-failed")),
            _ => (Status500InternalServerError, new("internal-error", $"{failure.GetType().Name}: {failure.Message}")),
        };

    private static Problem Unmatched(HttpRequest request, HttpResponse response) =>
        response.StatusCode switch
        {
            Status405MethodNotAllowed => new(
                "wrong-method",
                $"{request.Path} takes {response.Headers.Allow}, not {request.Method}."
            ),
            Status415UnsupportedMediaType => SendJson,
            Status413PayloadTooLarge => new(
                "body-too-large",
                $"The body is too large. Only a file sent to /api/uploads may be long."
            ),
            Status404NotFound => new(
                "unknown-route",
                $"There is nothing at {request.Path}. /openapi/v1.json lists the routes."
            ),
            _ => new("bad-request", $"The request cannot be read. /openapi/v1.json says what each route takes."),
        };

    // ASP.NET Core and the serializer tell these failures apart only by their text, so it has to be read here.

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
            _ => $"The key {failure.Path.TrimStart('$', '.')} is unknown, or its value is of the wrong kind. "
                + "See /openapi/v1.json.",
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
