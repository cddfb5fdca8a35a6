namespace BinSketch.Formats.Documents;

/// <summary>What keeps a small file from taking much time or memory. The manual states these numbers.</summary>
internal static class DocumentLimits
{
    /// <summary>One text is one string in memory, and one line of JSON.</summary>
    public const int MaxTextBytes = 128 << 20;

    /// <summary>Of XML elements. Far above what any program writes, and far below what overflows the stack.</summary>
    public const int MaxDepth = 256;

    /// <summary>The entries in the archive of a docx or odt.</summary>
    public const int MaxParts = 10_000;

    private const long FreeBytes = 32 << 20;
    private const int MaxRatio = 100;

    /// <summary>How many bytes some packed bytes may unpack to. Real documents grow by a factor of 3 to 30.</summary>
    public static long Unpacked(long packedBytes) => FreeBytes + (MaxRatio * Math.Clamp(packedBytes, 0, 1L << 50));

    /// <summary>The same for what is parsed, or held in memory.</summary>
    public static int Parsed(long packedBytes) => (int)Math.Min(Unpacked(packedBytes), 2L * MaxTextBytes);
}
