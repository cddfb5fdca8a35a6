using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Sqlite.Schema;

/// <summary>A row of <c>collections</c>.</summary>
internal sealed class CollectionEntity
{
    public long Key { get; init; }

    /// <summary>Null once the collection is dropped.</summary>
    public required string? Name { get; init; }

    /// <summary>The seed's 64 bits, as SQLite has signed integers only.</summary>
    public required long Seed { get; init; }

    public required int? SketchBits { get; init; }

    public required int? Sparsity { get; init; }

    public required double? ErrorProbability { get; init; }

    public required bool KeepFeatures { get; init; }

    public required TextUnit TextUnit { get; init; }

    public required int TextShingle { get; init; }

    public required bool TextFoldAccents { get; init; }

    public required bool TextSymbols { get; init; }

    public required int? Shards { get; init; }

    public required int MappingVersion { get; init; }

    public required string UnicodeVersion { get; init; }

    public static CollectionEntity From(CollectionDefinition definition) =>
        new()
        {
            Name = definition.Name,
            Seed = unchecked((long)definition.Seed),
            SketchBits = definition.SketchBits,
            Sparsity = definition.Sparsity,
            ErrorProbability = definition.ErrorProbability,
            KeepFeatures = definition.KeepFeatures,
            TextUnit = definition.Text.Unit,
            TextShingle = definition.Text.Shingle,
            TextFoldAccents = definition.Text.FoldAccents,
            TextSymbols = definition.Text.Symbols,
            Shards = definition.Shards,
            MappingVersion = definition.MappingVersion,
            UnicodeVersion = definition.UnicodeVersion,
        };

    public StoredCollection ToStored() =>
        new(
            Key,
            new CollectionDefinition
            {
                Name = Name ?? throw new InvalidOperationException($"Collection {Key} is dropped."),
                Seed = unchecked((ulong)Seed),
                SketchBits = SketchBits,
                Sparsity = Sparsity,
                ErrorProbability = ErrorProbability,
                KeepFeatures = KeepFeatures,
                Text = new TextOptions(TextUnit, TextShingle) { FoldAccents = TextFoldAccents, Symbols = TextSymbols },
                Shards = Shards,
                MappingVersion = MappingVersion,
                UnicodeVersion = UnicodeVersion,
            }
        );
}
