using System.Runtime.CompilerServices;
using Dyno.Analysis;

namespace Dyno.Files.Reading.Matlab;

/// <summary>The variables of a MAT file of any version, and the limits that every version is held to.</summary>
internal sealed class MatContents(InputFile input) : IDisposable
{
    private const int MaxVariables = 10_000;
    private const int MaxDepth = 16;
    private const int MaxCells = 1_000_000;
    private const int MaxLetters = 16 << 20;
    private const long FreeBytes = 256 << 20;
    private const int MaxRatio = 200;

    private const string SaveAgain = "In Octave, save it with: save -v7 FILE.mat";

    private readonly List<MatVariable> variables = [];
    private FileStream? scratch;
    private long unpacked;
    private long cells;
    private long letters;
    private int seen;

    public InputFile Input => input;

    public IReadOnlyList<MatVariable> Variables => variables;

    /// <summary>Holds what had to be unpacked or parsed.</summary>
    public Stream Scratch => scratch ??= MatLayout.Scratch();

    /// <summary>Null for a file of another format.</summary>
    public static MatContents? TryRead(InputFile input)
    {
        if (ReaderOf(input) is not { } read)
            return null;
        var contents = new MatContents(input);
        try
        {
            read(contents);
            return contents;
        }
        catch (Exception failure)
        {
            contents.Dispose();
            if (failure is EndOfStreamException)
                throw contents.Damaged("it ends inside a variable");
            throw;
        }
    }

    public static bool IsMat(InputFile input) => ReaderOf(input) is not null;

    public void Add(MatVariable variable) => variables.Add(variable);

    /// <summary>Called for each variable or field, before it is read.</summary>
    public void Enter(int depth)
    {
        if (++seen > MaxVariables)
            throw TooLarge("has more than 10,000 variables and fields");
        if (depth > MaxDepth)
            throw TooLarge("nests structs more than 16 deep");
    }

    /// <summary>Called with a stated size, before anything of that size is made.</summary>
    public void Unpack(double bytes)
    {
        if (unpacked + bytes > FreeBytes + MaxRatio * input.Length)
            throw TooLarge("unpacks to more than 256 MB plus 200 times its size");
        unpacked += (long)bytes;
    }

    /// <inheritdoc cref="Unpack"/>
    public void HoldText(double cellCount, double letterCount)
    {
        if (cells + cellCount > MaxCells || letters + letterCount > MaxLetters)
            throw TooLarge("has more than 1 million cells or 16 MB of text");
        cells += (long)cellCount;
        letters += (long)letterCount;
    }

    public InputException Damaged(string fault) =>
        input.Error(
            "damaged-file",
            $"this MAT file is damaged: {fault}. Check that it was saved or copied completely."
        );

    public InputException TooLarge(string excess) =>
        input.Error(
            "file-too-large",
            $"this MAT file {excess}, which is past Dyno's limit. Save only the vectors that you need, with -v6."
        );

    public void Dispose() => scratch?.Dispose();

    private static Action<MatContents>? ReaderOf(InputFile input)
    {
        var start = input.Start;
        if (start.Length >= MatLayout.HeaderBytes)
        {
            var mark = start[124..MatLayout.HeaderBytes];
            if (mark.SequenceEqual("\0\u0001IM"u8) || mark.SequenceEqual("\u0001\0MI"u8))
                return Level5.Read;
            if (mark.SequenceEqual("\0\u0002IM"u8) || mark.SequenceEqual("\u0002\0MI"u8))
                return RuntimeFeature.IsDynamicCodeSupported ? Level73.Read : _ => throw new NotSupportedException();
        }

        if (Level4.Starts(start))
            return Level4.Read;
        if (OctaveText.Starts(start))
            return OctaveText.Read;
        if (start.Length < MatLayout.HeaderBytes && start.StartsWith("MATLAB "u8) && start.IndexOf("MAT-file"u8) > 0)
            return contents => throw contents.Damaged("it ends inside its header");

        var named = input.Path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);
        var other = start switch
        {
            _ when start.StartsWith("Octave-1-"u8) => "in Octave's own binary format",
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] when named => "HDF5 without MATLAB's header",
            [0x1F, 0x8B, ..] when named => "packed with gzip",
            _ => null,
        };
        return other is null ? null : throw input.Error("unknown-format", $"this file is {other}. {SaveAgain}");
    }
}
