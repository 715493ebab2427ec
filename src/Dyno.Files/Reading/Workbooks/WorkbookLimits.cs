using System.IO.Compression;

namespace Dyno.Files.Reading.Workbooks;

/// <summary>Recognises a workbook and checks its size, without loading the library that reads it.</summary>
internal static class WorkbookLimits
{
    private const long MaxSheetBytes = 2L << 30;
    private const long MaxPartBytes = 64 << 20;

    /// <summary>Sheets of numbers pack about tenfold, and deflate cannot pass a thousandfold.</summary>
    private const int MaxPacking = 200;

    public static bool IsWorkbook(InputFile input) =>
        IsZipped(input) || input.Start.StartsWith<byte>([0xD0, 0xCF, 0x11, 0xE0]);

    public static bool IsZipped(InputFile input) => input.Start.StartsWith("PK\u0003\u0004"u8);

    /// <summary>The stated sizes can be trusted, since unpacking stops at them.</summary>
    public static void Check(InputFile input)
    {
        if (!IsZipped(input))
            return;
        using var zip = new ZipArchive(input.Stream, ZipArchiveMode.Read, leaveOpen: true);
        var parts = zip
            .Entries.Where(entry => !entry.FullName.Contains("media/", StringComparison.OrdinalIgnoreCase))
            .ToList();
        if (!parts.Exists(part => part.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw input.Error(
                "unknown-format",
                $"this archive is not an Excel workbook. Unpack it, or save the sheet as .xlsx or CSV."
            );
        }

        var total = parts.Sum(part => (double)part.Length);
        var inMemory = parts.Where(part =>
            part.Name.Split('.')[0].ToUpperInvariant() is "SHAREDSTRINGS" or "STYLES" or "WORKBOOK"
        );
        if (
            total > Math.Clamp(input.Length * MaxPacking, MaxPartBytes / 4, MaxSheetBytes)
            || inMemory.Any(part => part.Length > MaxPartBytes)
        )
        {
            throw input.Error(
                "file-too-large",
                $"this workbook unpacks to {total / (1 << 20):0} MB, which is more than Dyno reads from a file of its "
                    + $"size. Save the sheet as CSV."
            );
        }
    }
}
