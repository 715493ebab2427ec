using System.Numerics;
using System.Text;
using Dyno.Analysis.Problems;

namespace Dyno.Files.Grammar;

/// <summary>Recognises characters of 7 data bits on a port set to 8, where the parity bit is each byte's top.</summary>
internal sealed class SevenBits(LineAccount account)
{
    /// <summary>Other text keeps to one parity for so many bytes once in a million million times.</summary>
    private const int BytesToProve = 40;
    private const int FaultWeight = 8;
    private const int FaultsToGiveUp = 256;
    private const byte Damaged = 1;

    private static readonly (string Name, Func<byte, bool> Holds)[] Parities =
    [
        ("even", code => BitOperations.PopCount(code) % 2 == 0),
        ("odd", code => BitOperations.PopCount(code) % 2 == 1),
        ("none", code => code >= 0x80),
    ];

    private int parity;
    private int evidence;
    private int faults;

    public bool IsOn { get; private set; }

    /// <summary>Whether the last lines kept to one parity, though not yet for long enough.</summary>
    public bool IsSuspected => evidence > 0;

    /// <summary>The character in a byte. One with the wrong parity spoils its line.</summary>
    public byte Strip(byte code)
    {
        var sound = code == 0 || Parities[parity].Holds(code);
        faults = sound ? Math.Max(0, faults - 1) : faults + FaultWeight;
        IsOn = faults < FaultsToGiveUp;
        return sound ? (byte)(code & 0x7f) : Damaged;
    }

    /// <summary>True when this line completes the proof.</summary>
    public bool Detects(ReadOnlySpan<byte> line)
    {
        if (IsOn || (evidence == 0 && Ascii.IsValid(line)))
            return false;
        return Weigh(line.ToArray());
    }

    private static bool IsPrinted(byte code) => (code & 0x7f) is (>= 32 and < 127) or 2 or 3 or 9 or 10 or 13;

    private bool Weigh(byte[] line)
    {
        if (line.Length == 0)
            return false;
        var found = Array.FindIndex(Parities, kind => line.All(kind.Holds));
        if (found < 0 || !line.All(IsPrinted) || !line.Any(code => PrintedNumber.IsDigit(code & 0x7f)))
        {
            evidence = 0;
            return false;
        }

        // No text has a CR, LF or STX with the top bit set.
        var marked = line.Length > 4 && (line[^1] == 0x8d || line[0] is 0x8a or 0x82);
        evidence = (found == parity ? evidence : 0) + Math.Max(1, line.Count(code => code >= 0x80) * 2);
        parity = found;
        if (!marked && evidence < BytesToProve)
            return false;
        IsOn = true;
        evidence = 0;
        faults = 0;
        account.Warn(
            "seven-bits",
            $"The characters have 7 data bits and parity {Parities[parity].Name}, and are read as such. A port for "
                + $"them takes {Say.Setting("data-bits")} 7 and {Say.Setting("parity")} {Parities[parity].Name}."
        );
        return true;
    }
}
