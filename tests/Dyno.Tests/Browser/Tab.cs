using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Dyno.Tests.Browser;

/// <summary>
/// A page as its user sees it. Closing it fails the test if it logged an error or asked another host.
/// </summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int PatienceMs = 60_000;

    private readonly ConcurrentQueue<string> faults = new();
    private readonly ConcurrentDictionary<IRequest, bool> fetching = new();

    public Tab(IPage page, Uri server)
    {
        Page = page;
        var context = page.Context;
        context.SetDefaultTimeout(PatienceMs);
        context.WebError += (_, error) => faults.Enqueue(error.Error);
        context.Dialog += (_, dialog) => faults.Enqueue($"A script opened a dialog: {dialog.Message}");
        context.Console += (_, message) =>
        {
            if (message.Type == "error")
                faults.Enqueue($"{message.Text} at {message.Location}");
        };
        context.RequestFinished += (_, request) => fetching.TryRemove(request, out var _);
        context.RequestFailed += (_, request) => fetching.TryRemove(request, out var _);
        context.Request += (_, request) =>
        {
            if (request.ResourceType == "fetch")
            {
                fetching[request] = true;
            }

            if (
                !request
                    .Url.Replace("blob:", "", StringComparison.Ordinal)
                    .StartsWith(server.ToString(), StringComparison.Ordinal)
            )
            {
                faults.Enqueue($"A request went to {request.Url}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Words of the errors that the test causes on purpose; the browser logs each failed request.</summary>
    public string[] Expected { get; set; } = [];

    public ILocator Region(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    /// <summary>One of the large results in a region.</summary>
    public ILocator Figure(string region, string name) =>
        Region(region).GetByRole(AriaRole.Figure, new() { Name = name });

    /// <summary>Types into the field with this label and presses Enter.</summary>
    public async Task Enter(string label, string text)
    {
        var field = Page.GetByRole(AriaRole.Textbox, new() { Name = label });
        await field.FillAsync(text);
        await field.PressAsync("Enter");
    }

    /// <summary>
    /// Waits until the page has stopped loading. A cut that goes while it is being fetched gives a 404.
    /// </summary>
    public async Task Settle()
    {
        var end = DateTime.UtcNow.AddMilliseconds(PatienceMs);
        for (var calmLooks = 0; calmLooks < 6; await Task.Delay(50))
        {
            calmLooks = fetching.IsEmpty ? calmLooks + 1 : 0;
            Assert.True(DateTime.UtcNow < end, "The page never stopped loading.");
        }
    }

    /// <summary>Waits until a large result shows this value.</summary>
    public async Task Shows(string region, string name, double expected, double within)
    {
        var number = Figure(region, name).Locator("data");
        for (var end = DateTime.UtcNow.AddMilliseconds(PatienceMs); ; await Task.Delay(50))
        {
            var text = await number.InnerTextAsync();
            if (
                double.TryParse(text.Replace('−', '-'), CultureInfo.InvariantCulture, out var shown)
                && Math.Abs(shown - expected) <= within
            )
            {
                return;
            }

            Assert.True(DateTime.UtcNow < end, Invariant($"{name} shows {text}, not {expected} ± {within}."));
        }
    }

    /// <summary>The bytes of the file that a click saves.</summary>
    public async Task<byte[]> Download(ILocator control)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    public async ValueTask DisposeAsync()
    {
        var seen = faults
            .Where(fault => !Expected.Any(words => fault.Contains(words, StringComparison.Ordinal)))
            .ToList();
        await Page.Context.CloseAsync();
        Assert.True(seen.Count == 0, string.Join('\n', seen));
    }
}
