using System.Reactive.Linq;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Pipeline;

internal static class StageOperator
{
    /// <summary>Runs a kernel as an Rx operator. Each subscription gets a stage, and so a state, of its own.</summary>
    public static IObservable<TOut> Through<TIn, TOut>(this IObservable<TIn> source, Func<IStage<TIn, TOut>> create) =>
        Observable.Create<TOut>(observer =>
        {
            var stage = create();
            Action<TOut> emit = observer.OnNext;
            return source.Subscribe(
                input => stage.Push(input, emit),
                observer.OnError,
                () =>
                {
                    stage.Complete(emit);
                    observer.OnCompleted();
                }
            );
        });
}
