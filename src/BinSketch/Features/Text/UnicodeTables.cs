namespace BinSketch.Features.Text;

/// <summary>The embedded Unicode data. tools/generate_unicode_tables.py writes it and describes its layout.</summary>
internal sealed class UnicodeTables
{
    private const int CodePoints = 0x110000;
    private const int PageSize = 256;

    private readonly ushort[][] _pages;
    private readonly Dictionary<int, int[]> _decompositions;
    private readonly Dictionary<int, int[]> _foldings;
    private readonly Dictionary<(int First, int Second), int> _compositions = [];

    private UnicodeTables()
    {
        using var reader = new BinaryReader(
            typeof(UnicodeTables).Assembly.GetManifestResourceStream($"unicode-{UnicodeText.Version}.bin")
                ?? throw new InvalidOperationException("The library was built without its Unicode tables.")
        );
        _pages = ReadProperties(reader);
        _decompositions = ReadMapping(reader);
        _foldings = ReadMapping(reader);
        for (int rows = reader.Read7BitEncodedInt(); rows > 0; rows--)
        {
            _compositions.Add((reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt()), reader.Read7BitEncodedInt());
        }
    }

    public static UnicodeTables Instance { get; } = new();

    public CodePointProperties this[int codePoint] =>
        new(_pages[(uint)codePoint / PageSize][(uint)codePoint % PageSize]);

    /// <summary>The full decomposition of a code point that <see cref="CodePointProperties.Decomposes"/>.</summary>
    public ReadOnlySpan<int> Decomposition(int codePoint) => _decompositions[codePoint];

    /// <summary>
    /// The NFKC_Casefold of a code point that <see cref="CodePointProperties.Folds"/>. It may be empty.
    /// </summary>
    public ReadOnlySpan<int> Folding(int codePoint) => _foldings[codePoint];

    public bool TryCompose(int first, int second, out int composite) =>
        TryComposeHangul(first, second, out composite) || _compositions.TryGetValue((first, second), out composite);

    // The Unicode Standard, section 3.12.
    private static bool TryComposeHangul(int first, int second, out int composite)
    {
        const int Vowels = 21,
            Finals = 28;
        composite = (first, second) switch
        {
            (>= 0x1100 and <= 0x1112, >= 0x1161 and <= 0x1175) => 0xAC00
                + ((((first - 0x1100) * Vowels) + second - 0x1161) * Finals),
            (>= 0xAC00 and <= 0xD7A3, >= 0x11A8 and <= 0x11C2) when (first - 0xAC00) % Finals == 0 => first
                + second
                - 0x11A7,
            _ => 0,
        };
        return composite != 0;
    }

    private static ushort[][] ReadProperties(BinaryReader reader)
    {
        var properties = new ushort[CodePoints];
        for (int runs = reader.Read7BitEncodedInt(), start = 0; runs > 0; runs--)
        {
            int length = reader.Read7BitEncodedInt();
            properties.AsSpan(start, length).Fill((ushort)reader.Read7BitEncodedInt());
            start += length;
        }

        // Most pages equal the one before, and share its array.
        var pages = new ushort[CodePoints / PageSize][];
        for (int i = 0; i < pages.Length; i++)
        {
            ReadOnlySpan<ushort> page = properties.AsSpan(i * PageSize, PageSize);
            pages[i] = i > 0 && page.SequenceEqual(pages[i - 1]) ? pages[i - 1] : page.ToArray();
        }

        return pages;
    }

    private static Dictionary<int, int[]> ReadMapping(BinaryReader reader)
    {
        int rows = reader.Read7BitEncodedInt();
        var mapping = new Dictionary<int, int[]>(rows);
        for (int codePoint = 0; rows > 0; rows--)
        {
            codePoint += reader.Read7BitEncodedInt();
            var target = new int[reader.Read7BitEncodedInt()];
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = reader.Read7BitEncodedInt();
            }

            mapping.Add(codePoint, target);
        }

        return mapping;
    }
}
