using System.Text;
using System.Text.RegularExpressions;
using Dyno.Tests.Recordings;
using Dyno.Tests.Storage;
using static Dyno.Tests.Install.InstalledDyno;

namespace Dyno.Tests.Install;

[Trait("Needs", "Install")]
public sealed partial class NativeProgramTests
{
    private static readonly string Sample = StoreFolder.Sample;

    [SkippableTheory]
    [InlineData("--json --rake 6 --feed 0.2 --depth 2 --speed 100 --chip 0.5 --uncertainty fc=1%,chip=0.02mm")]
    [InlineData("--rake 6 --feed 0.008in --depth 0.2cm --speed 1.5m/s --units imperial --lowpass 0.05kHz")]
    [InlineData("--json --process milling --map ff=2,ffn=3 --diameter 10 --teeth 2 --rpm 600 --direction down")]
    [InlineData("--json --process drilling --map ff=2,torque=3 --diameter 10 --feed 0.2 --rpm 800")]
    [InlineData("--json --window 3:5 --zero none --chip-type continuous --notes Späne --encoding cp437")]
    [InlineData("--window 300:500")]
    [InlineData("--map fc=absent")]
    public void Both_programs_print_the_same_analysis(string options)
    {
        using var dyno = new InstalledDyno();
        string[] args = ["analyze", Sample, .. options.Split(' ')];

        Assert.Equal(Run(dyno.Full, args), Run(dyno.Native, args));
    }

    [SkippableTheory]
    [InlineData("turning/f_0_2.txt", "--map fc=Schnittkraft,ff=Vorschubkraft,fp=Passivkraft")]
    [InlineData("dynoware/4-origin.csv", "--map fc=-Fy,ff=-Fx,fp=-Fz")]
    [InlineData("turning/f416_a100.lvm", "--map fc=2")]
    [InlineData("tdms/raw1.tdms", "--map fc=1")]
    public void Both_programs_read_a_real_recording_alike(string name, string options)
    {
        using var dyno = new InstalledDyno();
        string[] args = ["analyze", Checkout.LabRecording(name), "--json", .. options.Split(' ')];

        Assert.Equal(Run(dyno.Full, args).Succeeded(), Run(dyno.Native, args));
    }

    [SkippableFact]
    public void Both_programs_read_a_rig_file_a_line_pattern_and_the_notes_of_an_export_alike()
    {
        using var dyno = new InstalledDyno();
        using var store = new StoreFolder();
        var export = store.Files["export.csv"];
        store.Call("import", Sample, "--rake", "6").Succeeded();
        store.Call("export", "--recording", "1", "--raw", "-o", export).Succeeded();
        var rig = store.Files.Write(
            "rig.jsonc",
            """{ "calibration": [{ "name": "cutting", "gains": { "2": 2, "3": -0.1 } }], "map": { "fc": "cutting" } }"""
        );
        var lines = File.ReadLines(Sample).Select(line => line.Replace(',', '~'));
        var strange = store.Files.Write("strange.txt", Encoding.Unicode.GetBytes(string.Join('\n', lines)));
        string[][] commands =
        [
            ["analyze", export, "--json"],
            ["analyze", Sample, "--json", "--config", rig],
            ["analyze", strange, "--json", "--line", @"(?<time>[\d.]+)~(?<fc>[-\d.]+)~(?<ft>[-\d.]+)"],
        ];

        Assert.All(commands, args => Assert.Equal(Run(dyno.Full, args).Succeeded(), Run(dyno.Native, args)));
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Both_programs_leave_a_released_store_the_same_after_an_import(int version)
    {
        using var dyno = new InstalledDyno();
        string[] Imported(string program)
        {
            using var store = FrozenStore.Unpacked(version);
            string[] import = ["import", Sample, "--rake", "6", "--json", "--data", store.Path];
            Outcome[] outcomes =
            [
                Run(program, import),
                Run(program, import),
                DynoProcess.Call("cuts", "--json", "--data", store.Path),
                DynoProcess.Call("recordings", "--json", "--data", store.Path),
            ];
            DynoProcess.Call("check", "--data", store.Path).Succeeded();
            return Array.ConvertAll(outcomes, outcome => Moment().Replace(outcome.Succeeded().Output, ""));
        }

        Assert.Equal(Imported(dyno.Full), Imported(dyno.Native));
    }

    [SkippableFact]
    public void A_native_import_recovers_a_recording_that_was_killed()
    {
        using var dyno = new InstalledDyno();
        using var store = new StoreFolder();
        using (var run = Start(dyno.Command, ["run", "--pace", "max", "--data", store.Data, .. StoreFolder.AnyPort]))
        {
            run.WaitUntil(() => Directory.Exists(store.Data) && run.Output.Contains("Cut 2", StringComparison.Ordinal));
            Assert.Equal("dyno\n", File.ReadAllText(Invariant($"/proc/{run.Id}/comm")));
        }

        var import = Run(dyno.Native, "import", Sample, "--data", store.Data).Succeeded();

        Assert.Contains("their cuts were recovered", import.Error);
        store.Call("check").Succeeded();
    }

    [SkippableFact]
    public void The_full_program_takes_over_whatever_the_native_one_cannot_do()
    {
        using var dyno = new InstalledDyno();
        using var store = new StoreFolder();
        store.Call("import", Sample).Succeeded();
        string[] exports = [store.Files["a.xlsx"], store.Files["a.parquet"], store.Files["a.mat"]];
        foreach (var export in exports)
            store.Call("export", "--recording", "1", "--raw", "-o", export).Succeeded();
        var rig = store.Files.Write("rig.jsonc", """{ "influx-rate": 5 }""");
        string[][] commands =
        [
            .. exports.Select(export => new[] { "analyze", export, "--json" }),
            ["analyze", Sample, "--config", rig],
            ["analyze", Sample, "--rak", "6"],
            ["analyze", "--help"],
            ["calc", "--fc", "1559", "--ft", "1271", "--rake", "10", "--notes", "a b"],
            ["--version"],
        ];

        foreach (var args in commands)
        {
            Assert.Contains("dyno-full", Run(dyno.Native, args).Error);
            Assert.Equal(Run(dyno.Full, args), Run(dyno.Command, args));
        }
    }

    [SkippableFact]
    public void A_processor_without_AVX2_gets_the_full_program()
    {
        using var dyno = new InstalledDyno();
        string[] args = ["analyze", Sample, "--json"];

        var emulated = Run("qemu-x86_64", ["-cpu", "Nehalem", dyno.Command, .. args]);

        Assert.Equal(Run(dyno.Full, args).Succeeded().Output, emulated.Succeeded().Output);
    }

    [GeneratedRegex(@"\d{4}-\d\d-\d\dT[^""]+")]
    private static partial Regex Moment();
}
