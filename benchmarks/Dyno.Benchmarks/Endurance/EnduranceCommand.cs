using System.CommandLine;
using System.Diagnostics;
using Dyno.Analysis.Sampling;
using Dyno.Storage;

namespace Dyno.Benchmarks.Endurance;

/// <summary>Plays a shift, and says whether every sample and cut is accounted for and memory stayed flat.</summary>
internal static class EnduranceCommand
{
    private const int MemoryParts = 6;

    /// <summary>Of the last part's median over the second's. The first part is the warm-up.</summary>
    private const double MostGrowth = 1.15;

    public static Command Create()
    {
        var hours = new Option<double>("--hours") { Description = "The shift's length.", DefaultValueFactory = _ => 8 };
        var kills = new Option<int>("--kills")
        {
            Description = "How often Dyno is killed.",
            DefaultValueFactory = _ => 20,
        };
        var command = new Command(
            "endurance",
            "A shift at 10 kHz with every kind of mishap. Needs Linux, influxd and libfaketime."
        )
        {
            hours,
            kills,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                var lengthH = parsed.GetValue(hours);
                var killCount = parsed.GetValue(kills);
                if (lengthH is not (>= 0.1 and <= 100) || killCount < 0 || killCount > 50 * lengthH)
                {
                    await Console.Error.WriteLineAsync(
                        "error: --hours must be from 0.1 to 100, and --kills at most 50 for each hour."
                    );
                    return 2;
                }

                if (!OperatingSystem.IsLinux() || FakeClock.Library is null)
                {
                    await Console.Error.WriteLineAsync("error: This needs Linux and its package libfaketime.");
                    return 2;
                }

                var folder = Directory.CreateTempSubdirectory("dyno-endurance-");
                Console.WriteLine(
                    $"Working in {folder.FullName}, which is kept if anything is wrong. "
                        + "A file named stop there ends the shift early."
                );
                if (!await RunAsync(folder.FullName, (long)(lengthH * 3600 * Shift.RateHz), killCount))
                    return 1;
                folder.Delete(recursive: true);
                return 0;
            }
        );
        return command;
    }

    private static async Task<bool> RunAsync(string folder, long samples, int kills)
    {
        var data = Path.Combine(folder, "store");
        using var influx = new Influxd(folder);
        influx.Start();
        await influx.WaitUntilUpAsync();
        using var player = new ShiftPlayer(data, Path.Combine(folder, "port"), influx, new FakeClock(folder));
        var clock = Stopwatch.StartNew();
        var status = await player.PlayAsync(samples, kills, () => File.Exists(Path.Combine(folder, "stop")));
        var mishaps = player
            .Suffered.CountBy(mishap => mishap)
            .Select(count => Invariant($"{count.Key} {count.Value}"));
        Say(
            $"Played {player.Amplifier.Next:N0} samples in {clock.Elapsed.TotalSeconds:0} s, ",
            $"with: {string.Join(", ", mishaps)}"
        );

        using var store = Store.Open(data);
        var audit = new Audit(store, player.Lives, player.Amplifier.Spoiled);
        audit.Expect(status == 0, $"dyno run ended with status {status}.");
        audit.Run();
        player.Corrector.Check(store, audit);
        var steps = player.Suffered.Count(mishap => mishap == Mishap.ClockStep);
        audit.Expect(
            audit.Gaps(GapCause.ClockSet) == steps,
            $"{steps} clock steps left {audit.Gaps(GapCause.ClockSet)} marks."
        );
        var freezes = player.Suffered.Count(mishap => mishap == Mishap.Freeze);
        audit.Expect(
            audit.Gaps(GapCause.Paused) >= freezes,
            $"{freezes} freezes left {audit.Gaps(GapCause.Paused)} gaps."
        );
        Say(
            $"Stored {audit.Stored:N0}, counted as lost {audit.CountedLost:N0}, ",
            $"just before a kill {audit.Tails.Sum():N0}"
        );
        Say($"The most before one kill: {audit.Tails.DefaultIfEmpty().Max() / (double)Shift.RateHz:0.00} s");
        Say(
            $"Cuts: {audit.WholeCuts} whole and within {audit.WorstForceN:0.00} N, ",
            $"{audit.KilledCuts} broken off, {audit.StoredCuts} stored"
        );
        Say($"Store: {new FileInfo(Path.Combine(data, Store.FileName)).Length / 1e6:0} MB");
        ShowMemory(player.Memory, audit);
        audit.Expect(await RunningDyno.RunAsync("check", "--data", data) == 0, $"dyno check failed.");
        await CheckInfluxAsync(influx, data, audit);
        audit.Faults.Take(50).ToList().ForEach(Console.WriteLine);
        Console.WriteLine(audit.Faults.Count == 0 ? "The shift balances." : Invariant($"{audit.Faults.Count} faults."));
        return audit.Faults.Count == 0;
    }

    private static void ShowMemory(List<(long Sample, double Megabytes)> memory, Audit audit)
    {
        var medians = new List<double>();
        foreach (var part in memory.Chunk((memory.Count + MemoryParts - 1) / MemoryParts))
        {
            var sizes = part.Select(reading => reading.Megabytes).ToList();
            medians.Add(sizes.Percentile(50));
            Say(
                $"Memory until hour {part[^1].Sample / 3600.0 / Shift.RateHz:0.00}: ",
                $"median {medians[^1]:0} MB, most {sizes.Max():0} MB"
            );
        }

        var warm = medians[Math.Min(1, medians.Count - 1)];
        audit.Expect(medians[^1] <= MostGrowth * warm, $"Memory grew from {warm:0} to {medians[^1]:0} MB.");
    }

    private static async Task CheckInfluxAsync(Influxd influx, string data, Audit audit)
    {
        influx.Start();
        await influx.WaitUntilUpAsync();
        audit.Expect(
            await RunningDyno.RunAsync("sync", "--data", data, "--influx", influx.Url, "--influx-rate", "10") == 0,
            $"dyno sync failed."
        );
        var samples = await influx.NumberAsync("SELECT sum(samples) FROM force");
        var cuts = await influx.NumberAsync("SELECT count(revision) FROM cut");
        Say($"InfluxDB: points that stand for {samples:N0} samples, and {cuts} cuts");
        audit.Expect(samples == audit.Stored && cuts == audit.StoredCuts, $"InfluxDB differs from the store.");
    }

    private static void Say(params FormattableString[] parts) =>
        Console.WriteLine(string.Concat(parts.Select(Invariant)));
}
