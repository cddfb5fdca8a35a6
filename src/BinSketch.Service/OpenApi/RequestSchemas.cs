namespace BinSketch.Service.OpenApi;

// These types only describe bodies in the OpenAPI document. The readers in Reading/ parse them.

/// <summary>A set, given by exactly one of its fields.</summary>
internal abstract record ContentBody
{
    /// <summary>Unsigned 64-bit integers. 5 is the same feature as the token "5".</summary>
    public ulong[]? Indices { get; init; }

    /// <summary>Strings, taken as they are.</summary>
    public string[]? Tokens { get; init; }

    /// <summary>A text, which is normalised, case-folded and cut as the collection says.</summary>
    public string? Text { get; init; }

    /// <summary>
    /// Columns and their values: strings, numbers or booleans. A null or empty value gives no feature.
    /// </summary>
    public Dictionary<string, object?>? Categories { get; init; }
}

/// <summary>A document. Give exactly one of indices, tokens, text and categories.</summary>
internal sealed record DocumentBody : ContentBody
{
    /// <summary>1 to 512 characters, or an integer. Generated if absent.</summary>
    public string? Id { get; init; }

    /// <summary>Any JSON object up to 16 KB. It is returned as it was sent, and filters look at it.</summary>
    public Metadata? Metadata { get; init; }
}

/// <summary>A set. Give exactly one of id, indices, tokens, text and categories.</summary>
internal record QueryBody : ContentBody
{
    /// <summary>The id of a stored document.</summary>
    public string? Id { get; init; }
}

/// <summary>
/// A search. Give one of id, indices, tokens, text and categories; or none and a threshold, to list the similar pairs.
/// </summary>
internal sealed record SearchBody : QueryBody
{
    /// <summary>How sets are compared; jaccard if absent.</summary>
    public Measure Measure { get; init; }

    /// <summary>The lowest score; for hamming, the greatest distance. Inclusive.</summary>
    public double? Threshold { get; init; }

    /// <summary>At most this many results, up to 100,000; if absent, 10, or 1,000 with a threshold.</summary>
    public int? K { get; init; }

    /// <summary>
    /// auto (if absent): true scores at bounded cost. exact: the brute-force answer. estimate: sketches only.
    /// </summary>
    public SearchMode Mode { get; init; }

    /// <summary>Values that the metadata must have. An array means all of its members.</summary>
    public Dictionary<string, object?>? Filter { get; init; }
}

/// <summary>Two sets to compare.</summary>
internal sealed record ComparisonBody
{
    /// <summary>One set.</summary>
    public required QueryBody A { get; init; }

    /// <summary>The other, at whose width the two are compared.</summary>
    public required QueryBody B { get; init; }
}

/// <summary>A search for every similar pair.</summary>
internal record PairsBody
{
    /// <summary>How sets are compared; jaccard if absent.</summary>
    public Measure Measure { get; init; }

    /// <summary>The lowest score; for hamming, the greatest distance. Inclusive.</summary>
    public required double Threshold { get; init; }

    /// <summary>
    /// auto (if absent) and exact miss no pair where features are kept. estimate uses the sketches only.
    /// </summary>
    public SearchMode Mode { get; init; }

    /// <summary>Values that the metadata of the documents to look at must have.</summary>
    public Dictionary<string, object?>? Filter { get; init; }
}

/// <summary>A search for all groups of duplicates.</summary>
internal sealed record DuplicatesBody : PairsBody
{
    /// <summary>
    /// direct (if absent): each duplicate meets the threshold against its keeper. connected: any chain of matches makes
    /// a group.
    /// </summary>
    public Linkage Linkage { get; init; }
}
