using System.Text;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;

namespace Dyno.Tests.Files;

/// <summary>All that a reader made of a file.</summary>
internal sealed record ReadFile(string Format, List<SourceEvent> Events, IReadOnlyList<string> Warnings)
{
    public SourceLayout Layout => (SourceLayout)Events[0];

    /// <summary>The columns as "name [unit]", joined by bars.</summary>
    public string Titles => string.Join('|', Layout.Columns.Select(c => c.Unit is null ? c.Name : $"{c.Name} [{c.Unit}]"));

    public double[] this[int column] => [.. Events.OfType<Rows>().SelectMany(rows => rows.Columns[column])];

    public static ReadFile At(string path, ReadOptions? options = null)
    {
        using var file = RecordingFile.Open(path, options);
        var events = file.Read().ToList();
        Assert.Same(file.Layout, events[0]);
        Assert.Equal(1, file.Progress);
        Assert.All(events.OfType<Rows>(), rows =>
        {
            Assert.InRange(rows.Count, 1, Rows.MaxCount);
            Assert.Equal(file.Layout.Columns.Select(_ => rows.Count), rows.Columns.Select(column => column.Length));
        });
        return new ReadFile(file.Format, events, file.Warnings);
    }

    public static ReadFile Of(string text, ReadOptions? options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    public static ReadFile Of(byte[] bytes, ReadOptions? options = null)
    {
        using var folder = new TempFolder();
        return At(folder.Write("cut.txt", bytes), options);
    }

    public static string Refusal(string text) => Assert.Throws<InputException>(() => Of(text)).Message;
}
