using System.Text;

namespace Dyno.Files.Grammar;

/// <summary>What was taken off a line, or spelt anew.</summary>
[Flags]
internal enum Wrapping
{
    None = 0,

    /// <summary>Something that no table has, such as colours or a logger's prefix.</summary>
    Foreign = 1,
    GoodSum = 2,
    BadSum = 4,
    Nuls = 8,
    Hexadecimal = 16,

    /// <summary>A tab or semicolon follows the time stamp, and something else parts the values.</summary>
    StampApart = 32,
}

/// <summary>A line as it came, and in the plain spelling from which its shape is found.</summary>
internal sealed class Line(long number, byte[] raw)
{
    /// <summary>Stands in <see cref="Text"/> for the time stamp.</summary>
    public const char StampMark = '\u001f';

    /// <summary>Stands for a date or a further stamp, which keeps its column and has no values.</summary>
    public const char DateMark = '\u001e';

    public long Number => number;

    public byte[] Raw => raw;

    /// <summary>Empty for bytes that are not text.</summary>
    public string Text { get; set; } = "";

    /// <summary>The text before its numbers and missing words were respelt.</summary>
    public string Words { get; set; } = "";

    public byte[] Bytes => field ??= Encoding.UTF8.GetBytes(Text);

    public Wrapping Wrapping { get; set; }

    public Stamp? Stamp { get; set; }

    /// <summary>The seconds in a logger's prefix, which are a better time than a terminal's stamp.</summary>
    public double? UptimeS { get; set; }

    /// <summary>The line's own shape, once it has been held for learning.</summary>
    public LineShape? Shape { get; set; }

    public bool IsComment => Text.StartsWith('#');

    public bool HasTime => Stamp is not null || UptimeS is not null;

    public string Shown => LineAccount.Show(raw);

    public bool Has(Wrapping wrapping) => (Wrapping & wrapping) != 0;
}
