using System.Text.Json.Serialization;

namespace BinSketch;

/// <summary>How a collection sketches its documents. The defaults need no tuning.</summary>
public sealed record CollectionSettings
{
    /// <summary>Fixes the mapping from features to bits. Null draws one at random, below 2^53.</summary>
    public ulong? Seed { get; init; }

    /// <summary>One width for every sketch, from 64 bits up. Null fits each sketch to its document.</summary>
    public int? SketchBits { get; init; }

    /// <summary>Instead of a width: the most features that a document has, for the paper's Theorem 1.</summary>
    public int? Sparsity { get; init; }

    /// <summary>With a sparsity: the theorem's error probability, between 0 and 1. The default is 0.1.</summary>
    public double? ErrorProbability { get; init; }

    /// <summary>
    /// False stores sketches alone, as in the paper. That needs a fixed width, and all scores are estimates.
    /// </summary>
    public bool KeepFeatures { get; init; } = true;

    /// <summary>
    /// Whether each document's content is stored too, compressed. Whoever can search the collection can then read it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepContent { get; init; }

    /// <summary>How text is cut into features.</summary>
    public TextOptions Text { get; init; } = new();

    /// <summary>
    /// The number of shards in a cluster, from 1 to 4,096; the default is 12. A single node accepts it and does not use
    /// it.
    /// </summary>
    public int? Shards { get; init; }
}
