using System.Diagnostics;
using System.Text.Json;
using Dyno.Analysis.Sampling;

namespace Dyno.Benchmarks.Endurance;

internal enum Mishap
{
    Noise,
    Unplug,
    InfluxDown,
    InfluxUp,
    StalledBrowser,
    Kill,
    Freeze,
    ClockStep,
    Correction,
}

/// <summary>Plays a shift with its mishaps into <c>dyno run</c>, as fast as that takes it.</summary>
internal sealed class ShiftPlayer(string store, string portName, Influxd influx, FakeClock date) : IDisposable
{
    private const int Seed = 1;
    private const int MostStalled = 4;
    private const long Minute = 60 * Shift.RateHz;

    /// <summary>Dyno's queues are looked at this often, in samples.</summary>
    private const int Stride = 5 * Shift.RateHz;

    private readonly Random random = new(Seed);
    private readonly Queue<Stream> stalled = new();
    private RunningDyno? dyno;

    public Amplifier Amplifier => field ??= new(portName, random);

    /// <summary>What was played to each process. All but the last were killed.</summary>
    public List<SampleRange> Lives { get; } = [];

    /// <summary>The last process's resident memory.</summary>
    public List<(long Sample, double Megabytes)> Memory { get; } = [];

    public List<Mishap> Suffered { get; } = [];

    public Corrector Corrector { get; } = new();

    /// <summary>Returns the last process's exit status.</summary>
    public async Task<int> PlayAsync(long samples, int kills, Func<bool> endEarly)
    {
        await StartAsync();
        foreach (var (sample, mishap) in Plan(samples, kills).TakeWhile(_ => !endEarly()))
        {
            await SendUntilAsync(sample);
            if (mishap == Mishap.Correction && !await Corrector.CorrectAsync(dyno!.Http))
                continue;
            await SufferAsync(mishap);
            Suffered.Add(mishap);
        }

        await SendUntilAsync(endEarly() ? Amplifier.Next + Stride : samples);
        Amplifier.Drain();
        EndLife();
        return await dyno!.TerminateAsync();
    }

    public void Dispose()
    {
        while (stalled.TryDequeue(out var browser))
            browser.Dispose();
        dyno?.Dispose();
        dyno = null;
        Amplifier.Dispose();
    }

    /// <summary>The kills fall in the first quarter, so that one process lives long enough to show a leak.</summary>
    private List<(long Sample, Mishap Mishap)> Plan(long samples, int kills)
    {
        var plan = new List<(long Sample, Mishap Mishap)>();
        void Spread(Mishap mishap, long count, long within)
        {
            for (long part = 0, length = within / Math.Max(1, count); part < count; part++)
                plan.Add((part * length + random.NextInt64(length / 10, length * 9 / 10), mishap));
        }

        Spread(Mishap.Kill, kills, samples / 4);
        Spread(Mishap.Noise, samples / Minute, samples);
        Spread(Mishap.Unplug, 1 + samples / (15 * Minute), samples);
        Spread(Mishap.StalledBrowser, 1 + samples / (15 * Minute), samples);
        Spread(Mishap.Freeze, 2 + samples / (20 * Minute), samples);
        Spread(Mishap.ClockStep, 2 + samples / (60 * Minute), samples);
        Spread(Mishap.Correction, 3 + samples / (10 * Minute), samples);
        var outages = Math.Max(1, samples / (60 * Minute));
        Spread(Mishap.InfluxDown, outages, samples * 9 / 10);
        plan.AddRange([
            .. plan.Where(planned => planned.Mishap == Mishap.InfluxDown)
                .Select(down => (down.Sample + samples / outages / 6, Mishap.InfluxUp)),
        ]);
        return [.. plan.Order()];
    }

    private async Task SufferAsync(Mishap mishap)
    {
        switch (mishap)
        {
            case Mishap.Noise:
                Amplifier.SendNoise();
                break;
            case Mishap.Unplug:
                Amplifier.Unplug(random.Next(Shift.RateHz / 2, 3 * Shift.RateHz));
                break;
            case Mishap.InfluxDown:
                influx.Kill();
                break;
            case Mishap.InfluxUp:
                influx.Start();
                break;
            case Mishap.StalledBrowser:
                await StallBrowserAsync();
                break;
            case Mishap.Freeze:
                await WaitForQueuesAsync(0.001);
                Amplifier.SendThroughFreeze(
                    random.Next(Shift.RateHz / 2, 3 * Shift.RateHz),
                    () => dyno!.Signal("STOP"),
                    () => dyno!.Signal("CONT")
                );
                break;
            case Mishap.ClockStep:
                date.Step(random.Next(2, 3600) * (Suffered.Count(past => past == mishap) % 2 == 0 ? -1 : 1));
                Amplifier.SendInRealTime(3 * Shift.RateHz);
                break;
            case Mishap.Kill:
                // At the true pace, "the last second" means the same by the samples as by the clock.
                await WaitForQueuesAsync(0.001);
                Amplifier.SendInRealTime(2 * Shift.RateHz);
                EndLife();
                dyno!.Kill();
                Dispose();
                await StartAsync();
                break;
        }
    }

    private void EndLife() => Lives.Add(new(Lives.LastOrDefault().End, Amplifier.Next));

    private async Task StartAsync()
    {
        Memory.Clear();
        Amplifier.Plug();
        dyno = await RunningDyno.StartAsync(
            date.Variables,
            "run",
            "--data",
            store,
            "--port",
            portName,
            "--rate",
            Invariant($"{Shift.RateHz}"),
            "--rake",
            "6",
            "--uncut",
            "0.2",
            "--width",
            "2",
            "--speed",
            "100",
            "--influx",
            influx.Url,
            "--influx-rate",
            "10"
        );
        await StallBrowserAsync();
        Amplifier.Greet();
        Amplifier.SendUntil(Amplifier.Next + Shift.RateHz);
    }

    private async Task StallBrowserAsync()
    {
        if (stalled.Count == MostStalled)
            await stalled.Dequeue().DisposeAsync();
        stalled.Enqueue(await dyno!.Http.GetStreamAsync("/api/live"));
    }

    private async Task SendUntilAsync(long end)
    {
        while (Amplifier.Next < end)
        {
            var before = Amplifier.Next;
            Amplifier.SendUntil(Math.Min(end, before + Stride));
            await WaitForQueuesAsync(0.05);
            Memory.Add((Amplifier.Next, dyno!.ResidentBytes / 1e6));
            if (Amplifier.Next / (15 * Minute) > before / (15 * Minute))
            {
                await Console.Error.WriteLineAsync(
                    Invariant(
                        $"{DateTime.Now:HH:mm:ss} {Amplifier.Next / Minute} minutes played, {Memory[^1].Megabytes:0} MB"
                    )
                );
            }
        }
    }

    private async Task WaitForQueuesAsync(double fill)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(20))
        {
            var queues = JsonElement.Parse(await dyno!.Http.GetStringAsync("/api/status")).GetProperty("queues");
            if (queues.EnumerateObject().All(queue => queue.Value.GetDouble() <= fill))
                return;
            if (clock.Elapsed.TotalMinutes > 5)
                throw new TimeoutException($"Dyno's queues do not empty: {queues}");
        }
    }
}
