namespace Dyno.Acquisition.Recording;

/// <summary>
/// One file's place among those that are imported side by side. Recordings and cuts get their numbers in this order,
/// and no file appears before an earlier one. A wait is cancelled when an earlier file has ended the whole batch.
/// </summary>
internal sealed class ImportTurn(ImportTurn? previous)
{
    private readonly Task previousBegun = previous?.begun.Task ?? Task.CompletedTask;
    private readonly Task previousEnded = previous?.ended.Task ?? Task.CompletedTask;
    private readonly TaskCompletionSource begun = new();
    private readonly TaskCompletionSource ended = new();

    /// <summary>Returns when all earlier files have their recordings, or will get none.</summary>
    public void WaitToBegin() => previousBegun.GetAwaiter().GetResult();

    public void Begun() => begun.TrySetResult();

    /// <summary>Returns when all earlier files are done with.</summary>
    public void WaitToKeep() => previousEnded.GetAwaiter().GetResult();

    /// <summary>Comes last, whatever became of the file.</summary>
    public void End(bool batchGoesOn)
    {
        previousEnded.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        if (batchGoesOn && previousEnded.IsCompletedSuccessfully)
        {
            Begun();
            ended.SetResult();
        }
        else
        {
            begun.TrySetCanceled();
            ended.SetCanceled();
        }
    }
}
