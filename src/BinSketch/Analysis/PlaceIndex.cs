using System.Buffers.Binary;
using BinSketch.Index;
using BinSketch.Sketching;

namespace BinSketch.Analysis;

/// <summary>
/// A private index of some stored rows, each known by its place in a list, which stands in for its id.
/// </summary>
internal sealed class PlaceIndex(Mapping mapping)
{
    private readonly SnapshotBuilder _draft = new(Snapshot.Empty(mapping));

    public static int PlaceOf(Row row) => BinaryPrimitives.ReadInt32BigEndian(row.Utf8Id);

    public void Add(int place, Row row, byte[] sketch)
    {
        Span<byte> id = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(id, place);
        _draft.Add(new(row.Sequence, id, row.Size, sketch, []));
    }

    /// <summary>Only for an index that was filled in the order of sequence numbers.</summary>
    public void Remove(Row row) => _draft.Remove(row.Sequence, row.Size);

    public Snapshot Build() => _draft.Build();
}
