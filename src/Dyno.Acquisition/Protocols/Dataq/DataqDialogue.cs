using System.Diagnostics;
using System.Text;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Rigs;

namespace Dyno.Acquisition.Protocols.Dataq;

/// <summary>
/// A digitiser's text commands. It echoes each one while it is not scanning, with any answer after the echo.
/// </summary>
internal sealed class DataqDialogue(Conversation talk, TimeSpan patience)
{
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(50);

    /// <summary>The answer, which is empty for a plain echo. Null if there was no echo.</summary>
    public string? Ask(string command)
    {
        talk.Heard.Clear();
        Send(command);
        string? answer = null;
        talk.ListenUntil(() => (answer = AnswerTo(command)) is not null, patience);
        return answer;
    }

    /// <summary>Stops any scan, and starts a new one whose first byte is the next to come.</summary>
    /// <exception cref="DeviceException">No known digitiser answers, or it cannot do what the options ask.</exception>
    public DataqScan Start(DeviceOptions options)
    {
        // The first line end closes whatever another program left half sent.
        Send("\rstop");
        talk.Listen(patience);
        Drain();
        var number = Ask("info 1")
            ?? throw new DeviceException(
                "no-answer",
                $"No DATAQ digitiser answers. It must be in CDC mode, with its light blinking yellow."
            );
        var model = DataqModel.All.FirstOrDefault(known => known.Number == number)
            ?? throw new DeviceException(
                "unknown-device",
                $"This digitiser is not a DI-2108, DI-1120 or DI-1100, so its ranges are unknown."
            );
        var clockHz = DeviceOptions.ParseNumber(Ask("info 9") ?? "") is >= 1e3 and <= 1e10 and var told
            ? told
            : DataqScan.UsualClockHz;
        var scan = DataqScan.Plan(model, clockHz, options);

        if (scan.Commands.FirstOrDefault(command => Ask(command) != "" && !scan.MayBeUnknown(command)) is { } refused)
        {
            throw new DeviceException(
                "command-refused",
                $"The digitiser did not accept '{refused}'. Update its firmware to 1.35 or later."
            );
        }

        Drain();
        Send("start");
        return scan;
    }

    public void Send(string command) => talk.Write(Encoding.ASCII.GetBytes(command + "\r"));

    private void Drain()
    {
        for (var clock = Stopwatch.StartNew(); talk.Listen(Quiet) && clock.Elapsed < patience; )
            talk.Heard.Clear();
        talk.Heard.Clear();
    }

    private string? AnswerTo(string command)
    {
        var text = Encoding
            .Latin1.GetString(talk.Heard.Span[Math.Max(0, talk.Heard.Count - 1024)..])
            .Replace("\0", "", StringComparison.Ordinal);
        return
            text.IndexOf(command, StringComparison.Ordinal) is >= 0 and var echo
            && text.IndexOf('\r', echo) is >= 0 and var end
            ? text[(echo + command.Length)..end].Trim()
            : null;
    }
}
