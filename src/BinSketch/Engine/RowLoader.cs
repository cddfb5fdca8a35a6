using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Reads the rows and narrow sketches of all collections from a store, in one pass.</summary>
internal sealed class RowLoader(Dictionary<long, SnapshotBuilder> builders) : IRowSink
{
    /// <summary>A snapshot without a wide index for each collection, by key.</summary>
    public static Dictionary<long, Snapshot> Load(IDocumentStore store, Dictionary<long, Mapping> mappings)
    {
        var builders = mappings.ToDictionary(
            entry => entry.Key,
            entry => new SnapshotBuilder(Snapshot.Empty(entry.Value))
        );
        store.Load(new RowLoader(builders));
        return builders.ToDictionary(entry => entry.Key, entry => entry.Value.Build());
    }

    public void Add(long collection, in IndexRow row)
    {
        var builder = builders[collection];
        if (
            row.Size is < 0 or > FeatureHasher.MaxFeatures
            || row.Sketch.Length != Width.Bytes(builder.Mapping.WidthOf(row.Size))
        )
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"The database is damaged: the sketch of row {row.Sequence} does not fit its size. Restore a backup."
            );
        }

        builder.Add(row);
    }
}
