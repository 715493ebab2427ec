using Microsoft.Playwright;

namespace Dyno.Tests.Browser;

/// <summary>The system's Chromium, started once for all browser tests, which run one at a time.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : ICollectionFixture<Chromium>, IAsyncLifetime
{
    private const string Absent =
        "Chromium is not installed. Install it, or set CHROMIUM to the path of Chromium, Chrome or Edge.";

    private static readonly string[] Quiet =
    [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-domain-reliability",
        "--disable-sync",
        "--disable-gpu",
        "--no-pings",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    private IPlaywright? driver;
    private IBrowser? browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        driver?.Dispose();
    }

    /// <summary>Skips the test without Chromium, unless CI is set.</summary>
    internal async Task<Tab> Open(Uri server, string path)
    {
        if (browser is null)
        {
            var program = Find();
            Assert.False(program is null && Environment.GetEnvironmentVariable("CI") is { Length: > 0 }, Absent);
            Skip.If(program is null, Absent);
            Assertions.SetDefaultExpectTimeout(Tab.PatienceMs);
            driver ??= await Playwright.CreateAsync();
            browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Quiet });
        }

        var context = await browser.NewContextAsync(
            new()
            {
                BaseURL = server.ToString(),
                ViewportSize = new() { Width = 1366, Height = 768 },
                Locale = "de-DE",
            }
        );
        var tab = new Tab(await context.NewPageAsync(), server);
        await tab.Page.GotoAsync(path);
        return tab;
    }

    private static string? Find() =>
        Environment.GetEnvironmentVariable("CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
}
