using Parquet;
using Parquet.Schema;
using static Dyno.Tests.Files.OneCut;

namespace Dyno.Tests.Files;

public class ParquetTimeTests
{
    // What pyarrow stores for the columns "since", a duration, and "Fc" with the metadata unit=kN.
    private const string Milliseconds =
        "/////+gAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAIAAACMAAAAGAAAAAAAEgAYAAgABgAH"
        + "AAwAAAAQABQAEgAAAAAAAQMUAAAATAAAAAgAAAAQAAAAAAAAAAIAAABGYwAAAQAAAAwAAAAIAAwABAAIAAgAAAAQAAAABAAAAAIA"
        + "AABrTgAABAAAAHVuaXQAAAYACAAGAAYAAAAAAAIAEAAUAAgABgAHAAwAAAAQABAAAAAAAAESEAAAABwAAAAEAAAAAAAAAAUAAABz"
        + "aW5jZQAAAAQABAAEAAAA";
    private const string Microseconds =
        "/////+gAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAIAAACIAAAAGAAAAAAAEgAYAAgABgAH"
        + "AAwAAAAQABQAEgAAAAAAAQMUAAAASAAAAAgAAAAQAAAAAAAAAAIAAABGYwAAAQAAAAwAAAAIAAwABAAIAAgAAAAQAAAABAAAAAIA"
        + "AABrTgAABAAAAHVuaXQAAAAAxv///wAAAgAQABQACAAGAAcADAAAABAAEAAAAAAAARIQAAAAHAAAAAQAAAAAAAAABQAAAHNpbmNl"
        + "AAYACAAGAAYAAAAAAAIA";

    [Theory]
    [InlineData(Milliseconds, 25)]
    [InlineData(Microseconds, 25_000)]
    public async Task A_duration_has_the_unit_of_the_Arrow_schema(string schema, long step)
    {
        var bytes = await Write("since", row => row.Row * step, 1000, schema);
        Assert.Empty(Analyse(bytes).IsTheCut(40, 1e-9).Problems);
    }

    [Fact]
    public async Task Unix_nanoseconds_keep_their_digits_and_a_damaged_schema_is_passed_over()
    {
        var bytes = await Write(
            "timestamp",
            row => 1_750_000_000_000_000_001 + row.Row * 25_000_001L,
            1,
            Milliseconds[..80]
        );
        Assert.Equal(At(40).Select(row => row.Row * 25_000_001.0), ReadFile.Of(bytes)[0]);
        Assert.Contains("in ns", Analyse(bytes).IsTheCut(40).Told("unix-time"));
    }

    private static async Task<byte[]> Write(string name, Func<Reading, long> time, double newtons, string schema)
    {
        DataField[] fields = [new DataField<long>(name), new DataField<double>("Fc"), new DataField<double>("Ft")];
        var rows = At(40);
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            writer.CustomMetadata = new Dictionary<string, string> { ["ARROW:schema"] = schema };
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<long>(fields[0], rows.Select(time).ToArray().AsMemory());
            await group.WriteAsync<double>(fields[1], rows.Select(row => row.Fc / newtons).ToArray().AsMemory());
            await group.WriteAsync<double>(fields[2], rows.Select(row => row.Ft).ToArray().AsMemory());
        }
        return bytes.ToArray();
    }
}
