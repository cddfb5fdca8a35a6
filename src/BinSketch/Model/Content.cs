using System.Globalization;

namespace BinSketch;

/// <summary>The set that a document or a query stands for. Order and repeats do not matter.</summary>
public sealed class Content
{
    private const int MinVectorBits = 6;

    private Content() { }

    internal ulong[]? Indices { get; private init; }

    internal string[]? Tokens { get; private init; }

    internal string? Text { get; private init; }

    /// <summary>The cells that the text was joined from, if there are several.</summary>
    internal string[]? Cells { get; private init; }

    internal KeyValuePair<string, string?>[]? Categories { get; private init; }

    /// <summary>The columns whose values were JSON numbers or booleans, so that kept content returns them so.</summary>
    internal IReadOnlySet<string>? UnquotedColumns { get; private init; }

    /// <summary>For indices that were given as a bit vector, its length and whether it was a string.</summary>
    internal (int Length, bool IsText)? BitVector { get; private init; }

    /// <summary>The tokens, or the indices as text; null for other content.</summary>
    internal IEnumerable<string>? Items =>
        Tokens ?? Indices?.Select(index => index.ToString(CultureInfo.InvariantCulture));

    /// <summary>In characters or items, repeats included.</summary>
    internal int Length => Text?.Length ?? Indices?.Length ?? Tokens?.Length ?? Categories!.Length;

    /// <summary>Whether the items are only 0 and 1, many times over, as those of a bit vector are.</summary>
    internal bool LooksLikeBits =>
        Length >= MinVectorBits
        && (
            Indices is { } indices
                ? !indices.AsSpan().ContainsAnyExcept(0ul, 1ul)
                : Tokens is { } tokens && Array.TrueForAll(tokens, token => token is "0" or "1")
        );

    /// <summary>A bit vector, whose features are the positions of its ones, from 0.</summary>
    public static Content FromBits(IEnumerable<bool> bits) => FromBitVector(bits, isText: false);

    /// <summary>Integer features. The index 5 is the same feature as the token "5".</summary>
    public static Content FromIndices(params IEnumerable<ulong> indices) => new() { Indices = [.. indices] };

    /// <summary>String features, taken as they are.</summary>
    public static Content FromTokens(params IEnumerable<string> tokens) => new() { Tokens = [.. tokens] };

    /// <summary>A text, which is normalised, case-folded and cut as the collection says.</summary>
    public static Content FromText(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new() { Text = text };
    }

    /// <summary>One feature for each pair of column and value. A null or empty value gives none.</summary>
    public static Content FromCategories(IEnumerable<KeyValuePair<string, string?>> categories) =>
        new() { Categories = [.. categories] };

    internal static Content FromBitVector(IEnumerable<bool> bits, bool isText)
    {
        List<ulong> ones = [];
        var length = 0;
        foreach (var bit in bits)
        {
            if (bit)
            {
                ones.Add((ulong)length);
            }

            length++;
        }

        return new() { Indices = [.. ones], BitVector = (length, isText) };
    }

    internal static Content FromJsonCategories(
        IEnumerable<KeyValuePair<string, string?>> categories,
        IReadOnlySet<string>? unquotedColumns
    ) => new() { Categories = [.. categories], UnquotedColumns = unquotedColumns };

    /// <summary>The text of some cells, with line breaks between them.</summary>
    internal static Content FromCells(string[] cells) =>
        new() { Text = string.Join('\n', cells), Cells = cells.Length > 1 ? cells : null };

    /// <summary>The items, or the categories that have a value, each with a separator after its column.</summary>
    internal IEnumerable<string> ReadableItems(string separator) =>
        Items
        ?? Categories
            ?.Where(cell => !string.IsNullOrEmpty(cell.Value))
            .Select(cell => cell.Key + separator + cell.Value)
        ?? [];
}
