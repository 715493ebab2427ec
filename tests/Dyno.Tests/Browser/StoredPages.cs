using Dyno.Tests.Api;

namespace Dyno.Tests.Browser;

/// <summary>
/// A server without a rig for each test. <see cref="Server.Pass"/> describes the cut that it imports.
/// </summary>
public abstract class StoredPages(Chromium chromium) : IAsyncLifetime
{
    internal Server Server { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Server.DisposeAsync().AsTask();

    internal Task<Tab> Open(string path) => chromium.Open(Server.Http.BaseAddress!, path);
}
