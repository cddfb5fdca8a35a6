using System.Runtime.InteropServices;
using System.Text.Json;

namespace BinSketch;

/// <summary>The results of a search, and what is known of them.</summary>
public sealed record SearchAnswer
{
    /// <summary>The measure of the scores.</summary>
    public required Measure Measure { get; init; }

    /// <summary>The mode that was asked for.</summary>
    public required SearchMode Mode { get; init; }

    /// <summary>Whether the scores are true ones, not estimates.</summary>
    public required bool ExactScores { get; init; }

    /// <summary>Whether the answer is proven equal to brute force.</summary>
    public required bool Complete { get; init; }

    /// <summary>Whether a threshold was given and more than k were found to meet it.</summary>
    public required bool Truncated { get; init; }

    /// <summary>How long the search took, in milliseconds.</summary>
    public required double TookMs { get; init; }

    /// <summary>Best score first; ties by query id, then id, in code point order.</summary>
    public required IReadOnlyList<SearchResult> Results { get; init; }

    /// <summary>Set if the query is likely not what was meant, as with a bit vector given as indices.</summary>
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>The <see cref="Notes"/> with their codes and remedies.</summary>
    public IReadOnlyList<Notice>? Notices { get; init; }

    /// <summary>How many candidates a search with a query read from the store.</summary>
    internal int Verified { get; init; }
}

/// <summary>A document that a search found.</summary>
public sealed record SearchResult
{
    /// <summary>About those of its ids, its metadata, its shared features and its content.</summary>
    internal long Bytes =>
        Id.Length
        + (QueryId?.Length ?? 0)
        + (Metadata?.Utf8Json.Length ?? 0)
        + (Shared?.Sum(shared => (long)shared.Feature.Length + sizeof(double)) ?? 0)
        + ContentBytes;

    /// <summary>In a listing of pairs, the other document.</summary>
    public string? QueryId { get; init; }

    /// <summary>The document's id.</summary>
    public required string Id { get; init; }

    /// <summary>Its score; for Hamming, its distance.</summary>
    public required double Score { get; init; }

    /// <summary>For an estimate, the low end of the 95% interval.</summary>
    public double? Low { get; init; }

    /// <summary>For an estimate, the high end of the 95% interval.</summary>
    public double? High { get; init; }

    /// <summary>For an estimate, whether the two sketches together are over 90% full, so that it is noise.</summary>
    public bool? Saturated { get; init; }

    /// <summary>The document's metadata, if any.</summary>
    public Metadata? Metadata { get; init; }

    /// <summary>If asked for, up to 20 features that it shares with the query, the weightiest first.</summary>
    public IReadOnlyList<SharedFeature>? Shared { get; init; }

    /// <summary>If asked for, its kept content, if that was given as a text.</summary>
    public string? Text { get; init; }

    /// <summary>If asked for, its kept content, if that was given as tokens.</summary>
    public IReadOnlyList<string>? Tokens { get; init; }

    /// <summary>If asked for, its kept content, if that was given as indices.</summary>
    public IReadOnlyList<ulong>? Indices { get; init; }

    /// <summary>If asked for, its kept content, if that was given as categories.</summary>
    public JsonElement? Categories { get; init; }

    /// <summary>If asked for, its kept content, if that was given as bits.</summary>
    public JsonElement? Bits { get; init; }

    private long ContentBytes =>
        (Text?.Length ?? 0)
        + (Tokens?.Sum(token => token.Length + 1L) ?? 0)
        + (sizeof(ulong) * (long)(Indices?.Count ?? 0))
        + ((Categories ?? Bits) is { } json ? JsonMarshal.GetRawUtf8Value(json).Length : 0);
}
