using System.Text;
using CsCheck;
using Dyno.Analysis;
using Dyno.Analysis.Sampling;
using Dyno.Files.Reading;

namespace Dyno.Tests.Files;

/// <summary>All that a reader made of a file.</summary>
internal sealed record ReadFile(string Format, List<SourceEvent> Events, IReadOnlyList<string> Warnings)
{
    /// <summary>Bytes to overwrite, and where.</summary>
    public static Gen<(int Place, byte Value)[]> Damage { get; } =
        Gen.Select(Gen.Int[0, 100_000], Gen.OneOf(Gen.Byte, Gen.OneOfConst<byte>(0, 1, 0xFF))).Array[1, 4];

    public SourceLayout Layout => (SourceLayout)Events[0];

    /// <summary>The columns as "name [unit]", joined by bars.</summary>
    public string Titles =>
        string.Join('|', Layout.Columns.Select(c => c.Unit is null ? c.Name : $"{c.Name} [{c.Unit}]"));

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

    /// <summary>Asserts that a damaged copy is read, or refused by name.</summary>
    public static void Survives(byte[] sound, (int Place, byte Value)[] damage)
    {
        var bytes = sound.ToArray();
        foreach (var (place, value) in damage)
            bytes[place % bytes.Length] = value;
        try
        {
            Assert.DoesNotContain(Of(bytes)[0], double.IsInfinity);
        }
        catch (InputException refusal)
        {
            Assert.Contains("cut.txt", refusal.Message);
        }
    }

    public static string Refusal(string text) => Assert.Throws<InputException>(() => Of(text)).Message;
}
