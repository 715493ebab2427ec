using System.Runtime.CompilerServices;
using Dyno.Analysis;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Files.Grammar;
using Dyno.Files.Reading.Formats;
using Dyno.Files.Reading.Matlab;
using Dyno.Files.Reading.Tdms;
using Dyno.Files.Reading.Workbooks;
using Dyno.Files.Writing;

namespace Dyno.Files.Reading;

/// <summary>A recording in a user's file, whose format is recognised by content. Values come as written.</summary>
internal abstract class RecordingFile : IDisposable
{
    /// <summary>
    /// Each returns null for a file that is not its own. Binary formats go first, as text refuses them.
    /// </summary>
    private static readonly Func<InputFile, RecordingFile?>[] Formats =
    [
        DynoWareFile.RefuseNative,
        TdmsFile.TryOpen,
        WorkbookFile.TryOpen,
        MatFile.TryOpen,
        input => IsParquet(input) && RuntimeFeature.IsDynamicCodeSupported ? ParquetFile.Open(input) : null,
        LineLog.TryOpenRaw,
        LvmFile.TryOpen,
        DynoWareFile.TryOpen,
        CatmanFile.TryOpen,
        LineLog.TryOpen,
        DelimitedFile.Open,
    ];

    private bool started;

    public abstract string Format { get; }

    public abstract SourceLayout Layout { get; }

    /// <summary>Complete once <see cref="Read"/> has ended.</summary>
    public IReadOnlyList<Problem> Problems => Notices;

    public IReadOnlyList<string> Warnings => Problems.Messages();

    /// <summary>The part of the file read so far, from 0 to 1.</summary>
    public abstract double Progress { get; }

    /// <summary>How the first lines of a device's log were understood, once they have been read.</summary>
    public virtual IReadOnlyList<LineMeaning> FirstLines => [];

    /// <summary>The sheet or group that is read, unless it is the file's usual one.</summary>
    public string? Part { get; private set; }

    /// <summary>The files that hold the rows, where these are not in the one that was opened.</summary>
    public IReadOnlyList<string> DataFiles { get; protected init; } = [];

    public ReadOptions Options { get; private set; } = new();

    /// <summary>The names of the <see cref="ReadOptions"/> that the format heeds. These are a text's.</summary>
    protected virtual string[] UsedOptions => ["decimal", "encoding", "line"];

    protected List<Problem> Notices { get; } = [];

    protected bool Simulated { get; set; }

    /// <summary>The conditions and labels that the file itself holds, as <c>DetailsEdit</c> takes them.</summary>
    protected Dictionary<string, string?> StatedDetails { get; init; } = [];

    /// <summary>True for a format that only the full program reads, as its library depends on reflection.</summary>
    public static bool NeedsRuntime(string path)
    {
        using var input = InputFile.Open(path);
        return WorkbookLimits.IsWorkbook(input) || MatContents.IsMat(input) || IsParquet(input);
    }

    public static RecordingFile Open(string path, ReadOptions? options = null)
    {
        var input = InputFile.Open(path, options);
        try
        {
            var opened = Formats.Select(open => open(input)).First(file => file is not null)!;
            opened.Options = input.Options;
            opened.Notices.AddRange(input.Options.UnusedBy(opened.Format, opened.UsedOptions));
            return opened;
        }
        catch (Exception failure)
        {
            input.Dispose();
            if (failure is IOException)
            {
                throw new InputException(
                    "cannot-read",
                    $"Cannot read {path}: {failure.Message} Check the drive and try again.",
                    failure
                );
            }
            throw;
        }
    }

    /// <summary>Adds the file's own conditions to the settings, and warns of those that are overruled.</summary>
    public RigSettings Complete(RigSettings rig) =>
        StatedDetails.Count == 0
            ? rig
            : rig with
            {
                Details = StatedConditions.Under(rig.Details, StatedDetails, Notices.Add),
            };

    /// <summary>Streams the layout and then the rows, once.</summary>
    public IEnumerable<SourceEvent> Read()
    {
        if (started)
            throw new InvalidOperationException("A recording file is read once. Open it again.");
        started = true;
        return (Simulated ? ReadBody().Prepend(new SimulatedSource()) : ReadBody()).Prepend(Layout);
    }

    /// <summary>Closes the file. A format owns the <see cref="InputFile"/> that it accepted.</summary>
    public abstract void Dispose();

    /// <summary>The events that follow the layout.</summary>
    protected abstract IEnumerable<SourceEvent> ReadBody();

    protected void Chose(SheetChoice choice)
    {
        Part = choice.Part;
        if (choice.Warning is not null)
            Notices.Add(choice.Warning);
    }

    /// <summary>Adds what Dyno wrote beside an export of its own.</summary>
    protected SourceLayout Described(SourceLayout layout, ExportNotes? notes)
    {
        Simulated |= notes?.Simulated == true;
        return notes?.AddTo(layout) ?? layout;
    }

    private static bool IsParquet(InputFile input) =>
        input.Start.StartsWith("PAR1"u8) && input.Start is not [_, _, _, _, >= 32, ..];
}
