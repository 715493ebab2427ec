using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;
using Dyno.Storage;
using Dyno.Storage.Recordings;
using Dyno.Storage.Sqlite;

namespace Dyno.Tests.Storage;

/// <summary>A store in a temporary folder, and samples to put in it.</summary>
internal sealed class StoreRig : IDisposable
{
    private readonly TempFolder folder = new();

    public StoreRig() => Store = Store.Open(folder.Path);

    public static RecordingSetup Setup { get; } =
        new(new ColumnSet([new("fc", "N"), new("ft", "N")], null, null, 1), 1000, RateSource.Stated, new RigSettings());

    public Store Store { get; }

    public string File => folder[Store.FileName];

    /// <summary>Samples at 1 kHz, of noise that does not pack.</summary>
    public static RawBlock Block(long first, int count)
    {
        var random = new Random((int)first);
        double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];
        return new RawBlock(
            Setup,
            first,
            Column(i => (first + i) / 1000.0),
            [Column(_ => random.NextDouble()), Column(_ => random.NextDouble())]
        );
    }

    public static void Until(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromSeconds(60)));

    public static void AssertSame(IEnumerable<RawBlock> expected, IEnumerable<RawBlock> actual)
    {
        var want = expected.ToList();
        var got = actual.ToList();
        foreach (var column in new Func<RawBlock, double[]>[] { b => b.Time, b => b.Channels[0], b => b.Channels[1] })
            Assert.Equal(Bits(want.SelectMany(column)), Bits(got.SelectMany(column)));
        static List<(long, Gap?)> Gaps(List<RawBlock> blocks) =>
            [.. blocks.Where(b => b.GapBefore is not null).Select(b => (b.First, b.GapBefore))];
        static List<(long, string)> Marks(List<RawBlock> blocks) =>
            [.. blocks.SelectMany(b => b.Marks.Select(m => (b.First, StoredValue.Json(m))))];
        Assert.Equal(Gaps(want), Gaps(got));
        Assert.Equal(Marks(want), Marks(got));
        Assert.Equal(want.FirstOrDefault()?.First, got.FirstOrDefault()?.First);
        Assert.Equal(got.SkipLast(1).Select(b => b.End), got.Skip(1).Select(b => b.First));
    }

    public static long[] Bits(IEnumerable<double> values) => [.. values.Select(BitConverter.DoubleToInt64Bits)];

    public RecordingWriter Begin(bool hidden = false, SampleTally? tally = null) =>
        Store.Recordings.Begin(
            Setup,
            new RecordingOrigin("source", hidden ? SourceKind.File : SourceKind.Port)
            {
                Hidden = hidden,
                Sha256 = "AB12",
            },
            tally ?? new()
        );

    public StoredRecording Record(params IEnumerable<RawBlock> blocks)
    {
        using var writer = Begin();
        foreach (var block in blocks)
            writer.Append(block);
        writer.Finish();
        return Store.Recordings.Open(writer.Id);
    }

    public long Count(string rows) => Store.Database.Read(sql => sql.Number($"SELECT count(*) FROM {rows}"))!.Value;

    public void Change(string statements) => Store.Database.Write(sql => sql.Script(statements));

    /// <summary>SQLite fails at this limit just as it does on a full disk.</summary>
    public void LimitPages(int pages) => Change(Invariant($"PRAGMA max_page_count = {pages}"));

    public void Dispose()
    {
        Store.Dispose();
        folder.Dispose();
    }
}
