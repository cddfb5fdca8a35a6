using BinSketch.Indexing;

namespace BinSketch.Collections;

/// <summary>What an index holds.</summary>
internal readonly record struct Holdings(long Documents, long Bytes, long Saturated)
{
    public static Holdings Of(Snapshot snapshot) => new(snapshot.Documents, snapshot.Bytes, snapshot.Saturated);

    public static Holdings Sum(IEnumerable<Holdings> parts) =>
        parts.Aggregate(default(Holdings), (a, b) =>
            new(a.Documents + b.Documents, a.Bytes + b.Bytes, a.Saturated + b.Saturated)
        );
}
