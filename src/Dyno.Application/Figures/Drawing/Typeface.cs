using System.Buffers.Binary;
using System.Text;

namespace Dyno.Application.Figures.Drawing;

/// <summary>One style of Arimo, which has the widths of Arial. It is read from the TrueType file inside Dyno.</summary>
internal sealed class Typeface
{
    private static readonly Lazy<Typeface> Upright = new(() => new("fonts/upright.ttf"));
    private static readonly Lazy<Typeface> Italic = new(() => new("fonts/italic.ttf"));

    private readonly Dictionary<string, byte[]> tables = [];
    private readonly Dictionary<char, int> glyphs = [];

    private Typeface(string resource)
    {
        using var stream = typeof(Typeface).Assembly.GetManifestResourceStream(resource)!;
        var file = new byte[stream.Length];
        stream.ReadExactly(file);
        for (var i = 0; i < Word(file, 4); i++)
        {
            var entry = 12 + 16 * i;
            var table = file.AsSpan(DoubleWord(file, entry + 8), DoubleWord(file, entry + 12));
            tables[Encoding.ASCII.GetString(file, entry, 4)] = table.ToArray();
        }

        ReadCharacterMap(tables["cmap"]);
    }

    public static Typeface Of(bool italic) => italic ? Italic.Value : Upright.Value;

    public static int Word(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(at));

    public byte[] Table(string tag) => [.. tables[tag]];

    public bool Has(char character) => glyphs.ContainsKey(character);

    public int GlyphOf(char character) => glyphs.GetValueOrDefault(character);

    /// <summary>In units of the text's size.</summary>
    public double Width(string text) =>
        text.Sum(character => Advance(GlyphOf(character))) / (double)Word(tables["head"], 18);

    public int Advance(int glyph) => Word(tables["hmtx"], 4 * Math.Min(glyph, FullMetrics - 1));

    public int LeftBearing(int glyph) =>
        Word(tables["hmtx"], glyph < FullMetrics ? 4 * glyph + 2 : 2 * (FullMetrics + glyph));

    public byte[] Outline(int glyph) => tables["glyf"][OutlineStart(glyph)..OutlineStart(glyph + 1)];

    /// <summary>The glyphs after these share the last advance.</summary>
    private int FullMetrics => Word(tables["hhea"], 34);

    private static int DoubleWord(byte[] bytes, int at) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(at));

    private int OutlineStart(int glyph) =>
        Word(tables["head"], 50) == 0 ? 2 * Word(tables["loca"], 2 * glyph) : DoubleWord(tables["loca"], 4 * glyph);

    /// <summary>Format 4: four arrays that give each segment's last and first code, its delta and its offset.</summary>
    private void ReadCharacterMap(byte[] map)
    {
        var start = Enumerable
            .Range(0, Word(map, 2))
            .Select(i => DoubleWord(map, 8 + 8 * i))
            .First(offset => Word(map, offset) == 4);
        var arrayBytes = Word(map, start + 6);
        for (var at = start + 14; at < start + 14 + arrayBytes; at += 2)
        {
            var first = Word(map, at + 2 + arrayBytes);
            var delta = Word(map, at + 2 + 2 * arrayBytes);
            var offsetAt = at + 2 + 3 * arrayBytes;
            var offset = Word(map, offsetAt);
            for (var code = first; code <= Word(map, at) && code < char.MaxValue; code++)
            {
                var listed = offset == 0 ? code : Word(map, offsetAt + offset + 2 * (code - first));
                if (listed != 0)
                    glyphs[(char)code] = (listed + delta) & 0xFFFF;
            }
        }
    }
}
