namespace Dyno.Simulator.Amplifiers;

/// <summary>Worked bit by bit, unlike the decoders' table.</summary>
internal static class Checksums
{
    /// <summary>Puts the CRC-16/MODBUS of the other bytes into the last two, low byte first.</summary>
    public static void Seal(Span<byte> frame)
    {
        var register = 0xFFFF;
        foreach (var octet in frame[..^2])
        {
            for (var bit = 0; bit < 8; bit++)
                register = ((register ^ (octet >> bit)) & 1) == 1 ? (register >> 1) ^ 0xA001 : register >> 1;
        }

        frame[^2] = (byte)register;
        frame[^1] = (byte)(register >> 8);
    }
}
