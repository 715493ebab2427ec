namespace Dyno.Cli.Help;

/// <summary>Recording and connecting a rig.</summary>
internal static class RecordingGuides
{
    public static Guide? Of(string path) =>
        path switch
        {
            "" => new(
                "",
                new Example("Try Dyno with the simulator, then open http://127.0.0.1:7420.", ""),
                new Example(
                    "Find and store the cuts in a file.",
                    "import forces.csv --rake 6 --feed 0.2 --depth 2 --speed 100"
                )
            ),
            "run" => new(
                "port config map rake feed depth speed series plan data",
                new Example("Record from an amplifier.", "run --port COM3 --rake 6 --feed 0.2 --depth 2 --speed 100"),
                new Example(
                    "Record a planned series, with a saved rig file.",
                    "run --config rig.jsonc --plan plan.csv --series steel"
                )
            ),
            "serve" => new(
                "data urls",
                new Example("Look at the stored cuts in a browser.", "serve"),
                new Example("Open a backup on another address.", "serve --data dyno-copy --urls http://127.0.0.1:7421")
            ),
            "simulate" => new(
                "port pty protocol from duration",
                new Example("Send simulated cuts to a serial port.", "simulate --port COM4"),
                new Example("Send a recording to a new pseudo-terminal (Linux).", "simulate --pty --from forces.csv")
            ),
            "replay" => new(
                "recording cut pace map data",
                new Example("Play a file in the dashboard.", "replay forces.csv"),
                new Example("Play a stored cut at double speed.", "replay --cut 2 --pace 2")
            ),
            "ports" => new(
                "",
                new Example("List the ports.", "ports"),
                new Example("List them for a script.", "ports --json")
            )
            {
                Unused = "config",
            },
            "probe" => new(
                "port output baud protocol",
                new Example("Find the device's settings and save them.", "probe --port COM3 -o rig.jsonc"),
                new Example(
                    "Find a Modbus transmitter that uses even parity.",
                    "probe --port COM3 --protocol modbus --parity even"
                )
            ),
            "calibrate" => new(
                "port loads output fit hold",
                new Example("Apply known loads, and type each one when asked.", "calibrate --port COM3 -o rig.jsonc"),
                new Example("Use a table of loads and readings.", "calibrate --loads loads.csv -o rig.jsonc")
            ),
            "example" => new(
                "output force",
                new Example("List the example files.", "example"),
                new Example("Write a rig file to edit.", "example rig -o my-rig.jsonc")
            )
            {
                Unused = "config",
            },
            _ => null,
        };
}
