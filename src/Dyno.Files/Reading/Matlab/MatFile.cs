using Dyno.Analysis.Sampling;
using Dyno.Files.Reading.Tables;

namespace Dyno.Files.Reading.Matlab;

/// <summary>A recording from MATLAB, Octave or SciPy. The variables of one length are its columns.</summary>
internal sealed class MatFile : RecordingFile
{
    private readonly MatContents contents;
    private readonly MatGroup group;
    private long done;

    private MatFile(MatContents contents)
    {
        this.contents = contents;
        var choice = MatChoice.Of(contents, isTable: false);
        group = choice.Group;
        if (group.Width > SourceLayout.MaxColumns)
            throw TableShape.TooWide(contents.Input, (int)Math.Min(group.Width, int.MaxValue));
        var notes = new MatNotes(contents, group);
        Layout = new SourceLayout(notes.Columns()) { RateHz = notes.RateHz(), Started = notes.Started };
        Simulated = notes.Simulated;
        StatedDetails = notes.Details();
        Chose(choice.Sheet with { Warning = null });
        Notices.AddRange(choice.Warnings);
        Notices.AddRange(notes.Warnings);
    }

    public override string Format => "mat";

    public override SourceLayout Layout { get; }

    public override double Progress => (double)done / group.Length;

    protected override string[] UsedOptions => ["sheet"];

    public static RecordingFile? TryOpen(InputFile input)
    {
        if (MatContents.TryRead(input) is not { } contents)
            return null;
        try
        {
            return new MatFile(contents);
        }
        catch
        {
            contents.Dispose();
            throw;
        }
    }

    public override void Dispose()
    {
        contents.Dispose();
        contents.Input.Dispose();
    }

    protected override IEnumerable<SourceEvent> ReadBody()
    {
        while (done < group.Length)
        {
            var count = (int)Math.Min(Rows.MaxCount, group.Length - done);
            var columns = group
                .Members.Cast<MatNumbers>()
                .SelectMany(member => member.ReadChannels(group.Length, done, count))
                .ToArray();
            done += count;
            yield return new Rows(columns);
        }
    }
}
