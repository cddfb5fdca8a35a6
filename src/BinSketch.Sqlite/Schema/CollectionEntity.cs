using System.Globalization;
using System.Text;
using BinSketch.Model;
using BinSketch.Sqlite.Connections;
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

    public required bool KeepContent { get; init; }

    public required TextUnit TextUnit { get; init; }

    public required int TextShingle { get; init; }

    public required bool TextFoldAccents { get; init; }

    public required bool TextSymbols { get; init; }

    public required int? Shards { get; init; }

    public required int MappingVersion { get; init; }

    public required string UnicodeVersion { get; init; }

    /// <summary>Of the name and the settings, or <see cref="Checksums.Dropped"/>. Null in a row of format 1.</summary>
    public long? Checksum { get; set; }

    public bool IsSound => Checksum is null || Checksum == ExpectedChecksum();

    public static CollectionEntity From(CollectionDefinition definition) =>
        new()
        {
            Name = definition.Name,
            Seed = unchecked((long)definition.Seed),
            SketchBits = definition.SketchBits,
            Sparsity = definition.Sparsity,
            ErrorProbability = definition.ErrorProbability,
            KeepFeatures = definition.KeepFeatures,
            KeepContent = definition.KeepContent,
            TextUnit = definition.Text.Unit,
            TextShingle = definition.Text.Shingle,
            TextFoldAccents = definition.Text.FoldAccents,
            TextSymbols = definition.Text.Symbols,
            Shards = definition.Shards,
            MappingVersion = definition.MappingVersion,
            UnicodeVersion = definition.UnicodeVersion,
        };

    /// <summary>
    /// The versions of the rules are left out, so that those of a later release are told from damage.
    /// </summary>
    public long ExpectedChecksum()
    {
        object?[] settings =
        [
            Name,
            Seed,
            SketchBits,
            Sparsity,
            ErrorProbability,
            KeepFeatures,
            (int)TextUnit,
            TextShingle,
            TextFoldAccents,
            TextSymbols,
            Shards,
        ];
        var text = string.Join(',', settings.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));

        // Format 2 lacks this setting, and its checksums stay valid.
        text += KeepContent ? ",content" : "";
        return Name is null ? Checksums.Dropped : Checksums.Of(Encoding.UTF8.GetBytes(text), 0);
    }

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
                KeepContent = KeepContent,
                Text = new TextOptions(TextUnit, TextShingle) { FoldAccents = TextFoldAccents, Symbols = TextSymbols },
                Shards = Shards,
                MappingVersion = MappingVersion,
                UnicodeVersion = UnicodeVersion,
            }
        );
}
