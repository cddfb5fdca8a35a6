using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Analysis.Clustering;

/// <summary>
/// Reads keywords from the previews of stored documents. A preview does not say whether it is a text or a list of
/// items, so it counts as a list if each of its parts is a feature of the document.
/// </summary>
internal sealed class PreviewKeywords(CollectionDefinition collection, IRowReader reader)
{
    private const string Key = "preview";
    private const string ItemSeparator = ", ";

    /// <summary>An import cuts a preview off at this many code points.</summary>
    private const int CutLength = 200;

    /// <summary>Null if the document has no preview.</summary>
    public IEnumerable<string>? Of(Row row)
    {
        if (!row.HasMetadata || new Metadata(reader.ReadMetadata(row.Sequence)!).TextOf(Key) is not { } preview)
        {
            return null;
        }

        var isCut = preview.EnumerateRunes().Count() == CutLength;
        string[] items = [.. preview.Split(ItemSeparator).SkipLast(isCut ? 1 : 0)];
        var isList = items.Length > 0 && (Has(row, Content.FromTokens(items)) || Has(row, AsCategories(items)));
        return isList ? items : Keywords.OfText(preview, isCut);
    }

    private static Content? AsCategories(string[] items)
    {
        var pairs = Array.ConvertAll(items, item => item.Split(Keywords.CategorySeparator, 2));
        return Array.TrueForAll(pairs, pair => pair is [_, { Length: > 0 }])
            ? Content.FromCategories(pairs.Select(pair => new KeyValuePair<string, string?>(pair[0], pair[1])))
            : null;
    }

    /// <summary>Whether the document has all of the content's features, or without features, all of its bits.</summary>
    private bool Has(Row row, Content? content)
    {
        if (content is null)
        {
            return false;
        }

        var wanted = FeatureHasher.Hash(content, collection.Seed, collection.Text);
        if (collection.KeepFeatures)
        {
            var features = reader.ReadFeatures(row.Sequence).ToArray();
            return Array.TrueForAll(wanted, feature => Array.BinarySearch(features, feature) >= 0);
        }

        var sketch = reader.ReadSketch(row.Sequence);
        return wanted
            .Select(feature => Sketch.Bit(feature, collection.SketchBits!.Value))
            .All(bit => (sketch[bit / 8] & (1 << (bit % 8))) != 0);
    }
}
