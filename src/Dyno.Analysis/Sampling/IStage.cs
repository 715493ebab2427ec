namespace Dyno.Analysis.Sampling;

/// <summary>
/// One step of the pipeline, with its state. Its output must not depend on how the input was split into blocks. Live
/// data runs through it as an Rx operator and stored data as an enumeration.
/// </summary>
internal interface IStage<in TIn, out TOut>
{
    void Push(TIn input, Action<TOut> emit);

    /// <summary>Gives up whatever was held back.</summary>
    void Complete(Action<TOut> emit) { }
}

internal static class Stages
{
    public static IEnumerable<TOut> Through<TIn, TOut>(this IEnumerable<TIn> source, IStage<TIn, TOut> stage)
    {
        var ready = new Queue<TOut>();
        Action<TOut> emit = ready.Enqueue;
        foreach (var input in source)
        {
            stage.Push(input, emit);
            while (ready.TryDequeue(out var output))
                yield return output;
        }

        stage.Complete(emit);
        foreach (var output in ready)
            yield return output;
    }
}
