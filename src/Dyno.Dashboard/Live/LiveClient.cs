using System.Threading.Channels;

namespace Dyno.Dashboard.Live;

/// <summary>
/// One browser's queue. When it is full the client gets nothing until it has read it all, and then starts afresh.
/// </summary>
internal sealed class LiveClient(Action<LiveClient> leave) : IDisposable
{
    /// <summary>About two seconds of frames.</summary>
    public const int Capacity = 100;

    private readonly Channel<byte[]> queue = Channel.CreateBounded<byte[]>(Capacity);
    private bool upToDate;

    /// <summary>Never waits.</summary>
    /// <param name="news">The events since the frame before.</param>
    /// <param name="everything">The same for a client that knows nothing yet.</param>
    public void Offer(byte[] news, Lazy<byte[]> everything)
    {
        if (upToDate)
            upToDate = news.Length == 0 || queue.Writer.TryWrite(news);
        else if (queue.Reader.Count == 0)
            upToDate = queue.Writer.TryWrite(everything.Value);
    }

    /// <summary>Null once <paramref name="ended"/>.</summary>
    public async Task<byte[]?> NextAsync(CancellationToken ended)
    {
        try
        {
            return await queue.Reader.ReadAsync(ended);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public void Dispose() => leave(this);
}
