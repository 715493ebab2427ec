using Dyno.Cli;
using Dyno.Cli.Help;

namespace Dyno.Tests.Settings;

public sealed class HelpExampleTests(HelpExampleTests.Lab lab) : IClassFixture<HelpExampleTests.Lab>
{
    /// <summary>These need a device or a server, or run until they are stopped.</summary>
    private static readonly string[] OnlyParsed = ["run", "serve", "simulate", "replay", "probe", "sync", "--port"];

    public static TheoryData<string> Lines => [.. Examples];

    public static TheoryData<string> LinesThatRun =>
        [.. Examples.Where(line => !line.Split(' ').Intersect(OnlyParsed).Any())];

    private static IEnumerable<string> Examples =>
        HelpTests
            .All(Program.Commands())
            .SelectMany(command => Guides.Of(HelpPage.PathOf(command)).Examples)
            .Select(example => example.Line.Length == 0 ? CommandLine.DefaultCommand : example.Line)
            .Distinct();

    [Theory]
    [MemberData(nameof(Lines))]
    public void Every_example_parses(string line) => Assert.Null(Mistakes.In(Program.Commands().Parse(line)));

    [Theory]
    [MemberData(nameof(LinesThatRun))]
    public void Every_example_that_needs_no_rig_runs_and_uses_all_its_options(string line)
    {
        using var folder = lab.Copy();

        Assert.DoesNotContain("has no effect", Lab.Run(folder, line).Error, StringComparison.Ordinal);
    }

    /// <summary>The files, the two series and the backup that the examples name.</summary>
    public sealed class Lab : IDisposable
    {
        private static readonly double[] Feeds = [0.1, 0.15, 0.2, 0.25, 0.3];
        private static readonly string[] Folders = ["dyno-copy", "monday"];

        private readonly TempFolder original = new();

        public Lab()
        {
            original.Write("forces.csv", Recording("fc,ft", feed => [100 + 3600 * feed, 90 + 1400 * feed]));
            original.Write("dynoware.csv", Recording("Fx,Fy,Fz", feed => [1500 * feed, 900 * feed, 4000 * feed]));
            original.Write("mill.csv", Recording("ff,ffn,fp", feed => [-60 - 1000 * feed, 50 + 2700 * feed, 99]));
            original.Write("lives.csv", "speed,life\n100,80\n150,17\n200,5\n250,2\n");
            original.Write("loads.csv", "load_fc,load_ft,ch1,ch2\n0,0,0,0\n500,0,2,0\n1000,0,4,0\n0,500,0,2\n");
            original.Write("slots.csv", "tooth-feed,depth,ff,ffn\n0.05,2,-115,190\n0.1,2,-170,322\n0.2,2,-280,590\n");
            original.Write(
                "results.csv",
                "material,feed,depth,chip,fc,ft\nC45,0.1,2,0.22,460,230\nC45,0.2,2,0.4,830,370\nC45,0.3,2,0.57,1180,510"
            );

            Run(original, "import forces.csv --series steel --tool insert-1 --rake 6 --depth 2 --speed 100");
            Run(
                original,
                "import mill.csv --series slots --process milling --diameter 12 --teeth 3 --depth 2 --radial-width 12"
            );
            foreach (var (index, feed) in Feeds.Index())
            {
                Run(original, Invariant($"cuts edit {index + 1} --feed {feed} --chip {0.05 + 1.75 * feed}"));
                Run(original, Invariant($"cuts edit {index + 1} --flank-wear {0.05 * (index + 1)}"));
                Run(original, Invariant($"cuts edit {index + 1 + Feeds.Length} --tooth-feed {feed}"));
            }

            Run(original, "backup dyno-copy");
        }

        public void Dispose() => original.Dispose();

        /// <summary>Tests share one working folder, so the names of files are replaced by full paths.</summary>
        internal static Outcome Run(TempFolder folder, string line)
        {
            static bool IsPath(string word) =>
                Folders.Contains(word) || (Path.GetExtension(word) is [_, var first, ..] && char.IsLetter(first));
            var variables = new Dictionary<string, string> { ["DYNO_DATA"] = folder["store"] };
            var words = line.Split(' ').Select(word => IsPath(word) ? folder[word] : word);
            return DynoProcess.Call(variables, [.. words]).Succeeded();
        }

        internal TempFolder Copy()
        {
            var copy = new TempFolder();
            foreach (var file in Directory.GetFiles(original[""], "*", SearchOption.AllDirectories))
            {
                var target = copy[Path.GetRelativePath(original[""], file)];
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Copy(file, target);
            }

            return copy;
        }

        /// <summary>50 s at 100 Hz, with a cut from 2 s to 6 s and another every 8 s, one for each feed.</summary>
        private static string Recording(string columns, Func<double, double[]> forces)
        {
            var noise = new Random(1);
            string Row(int sample)
            {
                var cut = sample / 800;
                var engaged = Math.Clamp((200 - Math.Abs(sample % 800 - 400)) / 10.0, 0, 1);
                var values = forces(Feeds[cut % Feeds.Length])
                    .Select(force => (cut < Feeds.Length ? force * engaged : 0) + 4 * noise.NextDouble());
                return string.Join(',', values.Prepend(sample / 100.0).Select(value => Invariant($"{value:0.00}")));
            }

            return $"time_s,{columns}\n{string.Join('\n', Enumerable.Range(0, 5000).Select(Row))}\n";
        }
    }
}
