namespace BinSketch;

/// <summary>A collection's settings and contents.</summary>
public sealed record CollectionInfo
{
    /// <summary>The collection's name.</summary>
    public required string Name { get; init; }

    /// <summary>The seed of the mapping from features to bits.</summary>
    public required ulong Seed { get; init; }

    /// <summary>The width of every sketch; null when each is fitted to its document.</summary>
    public int? SketchBits { get; init; }

    /// <summary>The sparsity that the width was derived from, if it was.</summary>
    public int? Sparsity { get; init; }

    /// <summary>The error probability that the width was derived from, if it was.</summary>
    public double? ErrorProbability { get; init; }

    /// <summary>Whether feature hashes are kept, so that true scores can be given.</summary>
    public required bool KeepFeatures { get; init; }

    /// <summary>Whether each document's content is kept as it was given.</summary>
    public bool KeepContent { get; init; }

    /// <summary>How text is cut into features.</summary>
    public required TextOptions Text { get; init; }

    /// <summary>The number of shards; null on a single node.</summary>
    public int? Shards { get; init; }

    /// <summary>The version of the hashing, the widths and the cutting of text.</summary>
    public required int MappingVersion { get; init; }

    /// <summary>The version of Unicode that text is cut by.</summary>
    public required string UnicodeVersion { get; init; }

    /// <summary>The number of documents.</summary>
    public required long Documents { get; init; }

    /// <summary>The bytes that the index holds in memory.</summary>
    public required long MemoryBytes { get; init; }

    /// <summary>The number of documents whose sketch is over 90% full.</summary>
    public required long Saturated { get; init; }

    /// <summary>The settings that make a collection like this one.</summary>
    internal CollectionSettings ToSettings() =>
        new()
        {
            Seed = Seed,
            SketchBits = Sparsity is null ? SketchBits : null,
            Sparsity = Sparsity,
            ErrorProbability = ErrorProbability,
            KeepFeatures = KeepFeatures,
            KeepContent = KeepContent,
            Text = Text,
            Shards = Shards,
        };
}
