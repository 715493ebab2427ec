namespace Dyno.Files;

/// <summary>How the bytes of an element are stored. The numbers are those of MathWorks' "MAT-File Format".</summary>
internal enum MatType
{
    Int8 = 1,
    UInt8 = 2,
    Int16 = 3,
    UInt16 = 4,
    Int32 = 5,
    UInt32 = 6,
    Single = 7,
    Double = 9,
    Int64 = 12,
    UInt64 = 13,
    Matrix = 14,
    Compressed = 15,
    Utf8 = 16,
    Utf16 = 17,
    Utf32 = 18,
}

/// <summary>What an array is to MATLAB. The classes of numbers run from Double to UInt64.</summary>
internal enum MatClass
{
    Cell = 1,
    Struct = 2,
    Object = 3,
    Char = 4,
    Sparse = 5,
    Double = 6,
    UInt8 = 9,
    UInt64 = 15,
    Function = 16,
    Opaque = 17,
}

/// <summary>What the writer and the reader of MAT files agree on.</summary>
internal static class MatLayout
{
    public const int HeaderBytes = 128;
    public const int TagBytes = 8;
    public const int LogicalFlag = 0x200;
    public const int ComplexFlag = 0x800;

    /// <summary>A struct with the unit of each variable.</summary>
    public const string Units = "units";

    /// <summary>A struct with the key of each variable that had to be renamed.</summary>
    public const string OriginalNames = "original_names";

    /// <summary>Elements start at multiples of 8 bytes.</summary>
    public static long Padded(long bytes) => (bytes + 7) / 8 * 8;

    /// <summary>Zero for a type that is no number.</summary>
    public static int Size(this MatType type) =>
        type switch
        {
            MatType.Int8 or MatType.UInt8 => 1,
            MatType.Int16 or MatType.UInt16 => 2,
            MatType.Int32 or MatType.UInt32 or MatType.Single => 4,
            MatType.Int64 or MatType.UInt64 or MatType.Double => 8,
            _ => 0,
        };

    /// <summary>A file that is gone once it is closed.</summary>
    public static FileStream Scratch(string? folder = null)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
            BufferSize = 1 << 16,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        return new FileStream(Path.Combine(folder ?? Path.GetTempPath(), $"dyno-{Guid.NewGuid():N}.part"), options);
    }
}
