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
            int first = reader.Read7BitEncodedInt();
            int second = reader.Read7BitEncodedInt();
            int composite = reader.Read7BitEncodedInt();
            _compositions.Add((first, second), composite);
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
        const int FirstSyllable = 0xAC00;
        const int LastSyllable = 0xD7A3;
        const int FirstLeading = 0x1100;
        const int LastLeading = 0x1112;
        const int FirstVowel = 0x1161;
        const int LastVowel = 0x1175;
        const int FirstTrailing = 0x11A8;
        const int LastTrailing = 0x11C2;
        const int Vowels = 21;
        const int Endings = 28; // The trailing consonants, and the lack of one.

        if (first is >= FirstLeading and <= LastLeading && second is >= FirstVowel and <= LastVowel)
        {
            int pair = ((first - FirstLeading) * Vowels) + (second - FirstVowel);
            composite = FirstSyllable + (pair * Endings);
            return true;
        }

        bool isOpenSyllable = first is >= FirstSyllable and <= LastSyllable && (first - FirstSyllable) % Endings == 0;
        if (isOpenSyllable && second is >= FirstTrailing and <= LastTrailing)
        {
            composite = first + (second - FirstTrailing) + 1;
            return true;
        }

        composite = 0;
        return false;
    }

    private static ushort[][] ReadProperties(BinaryReader reader)
    {
        var properties = new ushort[CodePoints];
        int start = 0;
        for (int runs = reader.Read7BitEncodedInt(); runs > 0; runs--)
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
        int codePoint = 0;
        for (int row = 0; row < rows; row++)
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
