using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Dyno.Application.Figures.Drawing;

/// <summary>A TrueType file with only the characters of one figure: some kilobytes in place of 300.</summary>
internal static class FontSubset
{
    public static byte[] Of(Typeface face, IEnumerable<char> text)
    {
        var characters = text.Distinct().Order().ToList();
        List<int> kept = [0, .. characters.Select(face.GlyphOf)];
        List<byte> outlines = [];
        List<byte> starts = [.. DoubleWords(0)];
        for (var i = 0; i < kept.Count; i++)
        {
            outlines.AddRange(Padded(WithParts(face.Outline(kept[i]), kept)));
            starts.AddRange(DoubleWords(outlines.Count));
        }

        return Assemble(
            new(StringComparer.Ordinal)
            {
                ["OS/2"] = face.Table("OS/2"),
                ["cmap"] = CharacterMap(characters),
                ["glyf"] = [.. outlines],
                ["head"] = Patched(Patched(face.Table("head"), 8, DoubleWords(0)), 50, Words(1)),
                ["hhea"] = Patched(face.Table("hhea"), 34, Words(kept.Count)),
                ["hmtx"] = [.. kept.SelectMany(glyph => Words(face.Advance(glyph), face.LeftBearing(glyph)))],
                ["loca"] = [.. starts],
                ["maxp"] = Patched(face.Table("maxp"), 4, Words(kept.Count)),

                // It holds the copyright and the licence.
                ["name"] = face.Table("name"),

                // Version 3 has no names of glyphs.
                ["post"] = Patched(face.Table("post")[..32], 0, Words(3, 0)),
            }
        );
    }

    /// <summary>A letter such as ä is made of other glyphs, which are kept too and get new numbers.</summary>
    private static byte[] WithParts(byte[] outline, List<int> kept)
    {
        const int WideOffsets = 0x01;
        const int OneScale = 0x08;
        const int MoreParts = 0x20;
        const int TwoScales = 0x40;
        const int Matrix = 0x80;
        var more = outline.Length > 0 && (short)Typeface.Word(outline, 0) < 0;
        for (var at = 10; more; )
        {
            var flags = Typeface.Word(outline, at);
            var part = Typeface.Word(outline, at + 2);
            if (!kept.Contains(part))
                kept.Add(part);
            Patched(outline, at + 2, Words(kept.IndexOf(part)));
            int Bytes(int flag, int count) => (flags & flag) == 0 ? 0 : count;
            at += 6 + Bytes(WideOffsets, 2) + Bytes(OneScale, 2) + Bytes(TwoScales, 4) + Bytes(Matrix, 8);
            more = (flags & MoreParts) != 0;
        }

        return outline;
    }

    /// <summary>Format 4 with a segment for each character, whose glyphs are numbered from 1.</summary>
    private static byte[] CharacterMap(List<char> characters)
    {
        int[] codes = [.. characters.Select(character => (int)character), 0xFFFF];
        int[] deltas = [.. characters.Select((character, i) => i + 1 - character), 1];
        int[] header = [4, 16 + 8 * codes.Length, 0, 2 * codes.Length, .. SearchHints(codes.Length, 2)];
        return Words([0, 1, 3, 1, 0, 12, .. header, .. codes, 0, .. codes, .. deltas, .. new int[codes.Length]]);
    }

    private static byte[] Assemble(SortedDictionary<string, byte[]> tables)
    {
        List<byte> directory = [.. Words([1, 0, tables.Count, .. SearchHints(tables.Count, 16)])];
        List<byte> body = [];
        var headAt = 0;
        foreach (var (tag, table) in tables)
        {
            var at = 12 + 16 * tables.Count + body.Count;
            if (tag == "head")
                headAt = at;
            directory.AddRange(Encoding.ASCII.GetBytes(tag));
            directory.AddRange(DoubleWords(Checksum(Padded(table)), at, table.Length));
            body.AddRange(Padded(table));
        }

        byte[] file = [.. directory, .. body];
        return Patched(file, headAt + 8, DoubleWords(unchecked((int)0xB1B0AFBA) - Checksum(file)));
    }

    private static int[] SearchHints(int count, int entryBytes)
    {
        var power = BitOperations.Log2((uint)count);
        return [entryBytes << power, power, entryBytes * count - (entryBytes << power)];
    }

    private static int Checksum(byte[] bytes) =>
        bytes.Chunk(4).Aggregate(0, (sum, four) => unchecked(sum + BinaryPrimitives.ReadInt32BigEndian(four)));

    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private static byte[] Patched(byte[] bytes, int at, byte[] patch)
    {
        patch.CopyTo(bytes, at);
        return bytes;
    }

    private static byte[] Words(params int[] values) =>
        [.. values.SelectMany(value => new[] { (byte)(value >> 8), (byte)value })];

    private static byte[] DoubleWords(params int[] values) =>
        [.. values.SelectMany(value => Words(value >> 16, value))];
}
