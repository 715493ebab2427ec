using Dyno.Application.Import;
using Dyno.Tests.Cuts.Generated;
using Xunit.Abstractions;

namespace Dyno.Tests.Cuts;

/// <summary>
/// Generated recordings, written as files and analysed as a user's are. DYNO_SEEDS=FIRST:COUNT chooses other seeds.
/// </summary>
public sealed class GeneratedDetectionTests(ITestOutputHelper output)
{
    [Fact]
    public void Of_100_recordings_98_are_right_and_the_rest_carry_a_flag_or_a_doubt()
    {
        var rulings = Rulings(GeneratedRecording.Of);

        Assert.DoesNotContain(rulings, ruling => ruling.Grade == Grade.Wrong);
        Assert.InRange(rulings.Count(ruling => ruling.Grade == Grade.Right), 0.98 * rulings.Count, rulings.Count);
    }

    [Fact]
    public void Fewer_than_1_in_200_idle_recordings_gives_a_cut()
    {
        var rulings = Rulings(GeneratedRecording.Idle);

        Assert.True(rulings.Count(ruling => ruling.Grade != Grade.Right) * 200 < rulings.Count);
    }

    private static IEnumerable<int> Seeds()
    {
        var range = (Environment.GetEnvironmentVariable("DYNO_SEEDS") ?? "0:300").Split(':');
        return Enumerable.Range(
            int.Parse(range[0], CultureInfo.InvariantCulture),
            int.Parse(range[1], CultureInfo.InvariantCulture)
        );
    }

    private List<Ruling> Rulings(Func<int, GeneratedRecording> generate)
    {
        using var folder = new TempFolder();
        var rulings = new List<Ruling>();
        var doubted = 0;
        foreach (var seed in Seeds())
        {
            var recording = generate(seed);
            var path = folder.Write("generated.csv", recording.Csv());
            var result = new FilePlayer(new(), new()).Play(path, "generated.csv", CancellationToken.None);
            var ruling = Generated.Judge.Of(
                recording,
                [.. result.Cuts.Select(cut => cut.Found())],
                [.. result.Doubtful.Select(doubt => new FoundDoubt(doubt.StartS, doubt.EndS))]
            );
            rulings.Add(ruling);
            doubted += result.Doubtful.Count > 0 ? 1 : 0;
            if (ruling.Grade != Grade.Right)
                output.WriteLine($"{ruling.Grade} {recording.Description}: {ruling.Reason}");
        }

        var counts = Enum.GetValues<Grade>().Select(grade => $"{rulings.Count(each => each.Grade == grade)} {grade}");
        output.WriteLine(Invariant($"{string.Join(", ", counts)}; {doubted} with a doubt"));
        return rulings;
    }
}
