namespace BinSketch.Model;

/// <summary>A collection's settings with nothing left open. They never change while it holds documents.</summary>
internal sealed record CollectionDefinition
{
    /// <summary>The collection that requests use when they name none. It always exists.</summary>
    public const string DefaultName = "default";

    public required string Name { get; init; }

    /// <summary>Any 64-bit value.</summary>
    public required ulong Seed { get; init; }

    /// <summary>Null for adaptive widths.</summary>
    public required int? SketchBits { get; init; }

    public required int? Sparsity { get; init; }

    public required double? ErrorProbability { get; init; }

    public required bool KeepFeatures { get; init; }

    /// <summary>Not required, as the definitions that earlier formats have stored lack it.</summary>
    public bool KeepContent { get; init; }

    public required TextOptions Text { get; init; }

    public required int? Shards { get; init; }

    public required int MappingVersion { get; init; }

    public required string UnicodeVersion { get; init; }
}
