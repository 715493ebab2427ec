using System.Reactive.Disposables;
using System.Reactive.Linq;

namespace Dyno.Acquisition.Pipeline;

internal static class Sources
{
    /// <summary>
    /// Makes a source of a reader that blocks. Subscribing reads it to the end on the subscriber's thread, so a stage
    /// that is slow holds the reader back, and no queue grows between them.
    /// </summary>
    public static IObservable<T> AsSource<T>(this IEnumerable<T> reader) =>
        Observable.Create<T>(observer =>
        {
            foreach (var item in reader)
                observer.OnNext(item);
            observer.OnCompleted();
            return Disposable.Empty;
        });
}
