using Dyno.Analysis.Problems;
using Dyno.Application.Import;
using Dyno.Dashboard.Hosting;
using Dyno.Files.Units;
using Dyno.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dyno.Dashboard.Api.Import;

internal static class ImportRoutes
{
    private const int LongestName = 255;

    public static void MapImport(this RouteGroupBuilder routes)
    {
        routes
            .MapPost("", Receive)
            .Accepts<Stream>("application/octet-stream", "*/*")
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .WithSummary("Takes a file's bytes as the body, and keeps them for a preview and an import.");
        var upload = routes.MapGroup("/{id:guid}").ProducesProblem(StatusCodes.Status404NotFound);
        upload
            .MapPost("/preview", (Guid id, ImportOptions options, Uploads uploads, CancellationToken stop) =>
                uploads.Read(uploads.Get(id), path => Preview.Of(path, options.Settings(), options.Reading(), stop))
            )
            .WithSummary("The file's columns with their plots, a suggested map, the cuts it would give, and warnings.");
        upload
            .MapGet("/choices", (Guid id, Uploads uploads, ImportMemory memory) =>
                uploads.Read(uploads.Get(id), memory.Recall)
            )
            .WithSummary("The options with which the last file of this shape was imported.");
        upload
            .MapPost("/import", Import)
            .WithSummary("Stores and analyses the file, whole or not at all, and drops the upload.");
        upload
            .MapDelete("", (Guid id, Uploads uploads) =>
            {
                uploads.Remove(uploads.Get(id));
                return TypedResults.NoContent();
            })
            .WithSummary("Drops the upload.");
    }

    private static async Task<Created<Upload>> Receive(string? name, Uploads uploads, HttpContext context)
    {
        var label = Words.Text((name ?? "").Split('/', '\\')[^1], "name", LongestName);
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Uploads.LargestBytes;
        try
        {
            var upload = await uploads.AddAsync(
                label.Length > 0 ? label : "upload",
                context.Request.Body,
                context.RequestAborted
            );
            return TypedResults.Created($"/api/uploads/{upload.Id}", upload);
        }
        catch (BadHttpRequestException large) when (large.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw Problems.Refusal(
                large.StatusCode,
                "file-too-large",
                $"An upload may have {Uploads.LargestBytes >> 30} GiB."
                    + Say.OnCommandLine($" Store a larger file with dyno import.")
            );
        }
    }

    private static FileResult Import(
        Guid id,
        ImportOptions options,
        Uploads uploads,
        Store store,
        ImportMemory memory,
        CancellationToken stop
    )
    {
        var upload = uploads.Get(id);
        FileResult Play(string path)
        {
            var player = new FilePlayer(options.Settings(), options.Reading()) { Store = store };
            var result = player.Play(path, upload.Name, stop);
            var unkept = result.AlreadyStored
                ? null
                : memory.Keep(path, upload.Name, options.Reading(), options.Choices());
            return unkept is null ? result : result with { Problems = [.. result.Problems, unkept] };
        }

        // One at a time, so that a double click does not store the file twice.
        lock (upload)
        {
            var result = uploads.Read(uploads.Get(id), Play);
            uploads.Remove(upload);
            return result;
        }
    }
}
