using System.Text.RegularExpressions;
using Dyno.Acquisition.Ports;
using Dyno.Analysis;
using Dyno.Analysis.Mechanics;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Application.Calibrations;
using Dyno.Cli.Output;
using Dyno.Files.Rigs;

namespace Dyno.Cli.Calibrate;

/// <summary>
/// Leads the operator through the known loads. A slip of the finger costs one line, never the points so far.
/// </summary>
internal sealed class LoadDialogue(
    ChannelMeter meter,
    TimeSpan hold,
    TextReader input,
    Printer printer,
    CuttingProcess process
)
{
    private readonly LoadPoints points = new();
    private Role role = process.Roles()[0];

    public LoadTable Table => points.Table;

    private string FirstExample => $"{process.Roles()[0].Name()}=500";

    private string SecondExample =>
        process.Roles()[1] is var second and not Role.Torque ? $"{second.Name()}=20kgf" : "torque=5Nm";

    /// <summary>Returns when the operator has finished and the points give a fit, or when the input ends.</summary>
    public async Task RunAsync(CalibrationKind kind, CancellationToken stop)
    {
        var channels = (await meter.AverageAsync(TimeSpan.Zero, stop)).Channels;
        printer.Note(
            $"Reading {string.Join(", ", channels.Select(channel => channel.Name))}. Remove all load, and type 0."
        );
        printer.Note(
            "Then load each force alone, in three steps or more up to the largest that you cut with, and type "
                + "each load once it"
        );
        printer.Note(
            $"is steady: {FirstExample}, {SecondExample}, or a number alone for the same force. "
                + "Type undo to remove a point, or done to finish."
        );
        while (await Task.Run(input.ReadLine, CancellationToken.None).WaitAsync(stop) is { } line)
        {
            try
            {
                if (await Answer(line.Trim(), kind, stop))
                    return;
            }
            catch (InputException problem)
            {
                printer.Warn(problem.Message);
            }
        }
    }

    private async Task<bool> Answer(string line, CalibrationKind kind, CancellationToken stop)
    {
        switch (line.ToLowerInvariant())
        {
            case "done":
                // A channel that was dead at first shows only against later points.
                printer.Warn(points.Faults.Messages());

                return points.Fit(kind).Count > 0;
            case "quit" or "exit" or "q":
                printer.Note("Type done to fit and save. Ctrl+C leaves the rig file as it is.");
                return false;
            case "undo" when points.Count > 0:
                points.Remove(points.Count);
                printer.Note(Invariant($"Point {points.Count + 1} is removed."));
                return false;
            case "" or "undo":
                printer.Note($"Type a load, such as 0 or {FirstExample}, or done.");
                return false;
        }

        var loads = Parse(line);
        var reading = await meter.AverageAsync(hold, stop);
        points.Add(loads, reading);
        var applied = loads.Select(load => Invariant($"{load.Key} {load.Value:G6} {load.Key.Measures().Unit()}"));
        var read = reading.Channels.Select((channel, i) => Invariant($"{channel.Name} {reading.Means[i]:G6}"));
        printer.Note(Invariant($"Point {points.Count}: {string.Join(", ", applied)} reads {string.Join(", ", read)}."));
        var doubt = points.Faulty(points.Count) ?? points.Unsteady(points.Count, points.TryFit(kind).Forces);
        if (doubt is not null)
            printer.Warn($"{doubt.Message} Type undo to remove this point.");
        return false;
    }

    private Dictionary<Role, double> Parse(string line)
    {
        // A comma parts two loads only before a name, so that a decimal comma still works.
        var loads = new Dictionary<Role, double>();
        foreach (var part in Regex.Split(line, @"[,; ]+(?=\w+ *=)"))
        {
            var (name, value) = part.Split('=', 2, StringSplitOptions.TrimEntries) is [var given, var number]
                ? (given, number)
                : (role.Name(), part);
            role = LoadPoints.ForceNamed(name, process);
            loads[role] = LoadPoints.LoadN(value, role);
        }

        return loads;
    }
}
