using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Formats;

namespace Dyno.Files.Reading;

/// <summary>A recording in a user's file, whose format is recognised by content. Values come as written.</summary>
internal abstract class RecordingFile : IDisposable
{
    /// <summary>Each returns null for a file that is not its own. Binary formats go first, as text refuses them.</summary>
    private static readonly Func<InputFile, RecordingFile?>[] Formats =
    [
        DynoWareFile.RefuseNative,
        LvmFile.TryOpen,
        DynoWareFile.TryOpen,
        CatmanFile.TryOpen,
        LabelledLog.TryOpen,
        DelimitedFile.Open,
    ];

    private bool started;

    public abstract string Format { get; }

    public abstract SourceLayout Layout { get; }

    /// <summary>Complete once <see cref="Read"/> has ended.</summary>
    public IReadOnlyList<string> Warnings => Notices;

    /// <summary>The part of the file read so far, from 0 to 1.</summary>
    public abstract double Progress { get; }

    protected List<string> Notices { get; } = [];

    public static RecordingFile Open(string path, ReadOptions? options = null)
    {
        var input = InputFile.Open(path, options);
        try
        {
            return Formats.Select(open => open(input)).First(file => file is not null)!;
        }
        catch (Exception failure)
        {
            input.Dispose();
            if (failure is IOException)
                throw new InputException($"Cannot read {path}: {failure.Message} Check the drive and try again.", failure);
            throw;
        }
    }

    /// <summary>Streams the layout and then the rows, once.</summary>
    public IEnumerable<SourceEvent> Read()
    {
        if (started)
            throw new InvalidOperationException("A recording file is read once. Open it again.");
        started = true;
        return ReadBody().Prepend(Layout);
    }

    /// <summary>Closes the file. A format owns the <see cref="InputFile"/> that it accepted.</summary>
    public abstract void Dispose();

    /// <summary>The events that follow the layout.</summary>
    protected abstract IEnumerable<SourceEvent> ReadBody();
}
