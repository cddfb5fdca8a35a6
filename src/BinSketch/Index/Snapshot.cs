using BinSketch.Model;
using BinSketch.Sketching;

namespace BinSketch.Index;

/// <summary>
/// A collection's index at one moment. It never changes, so readers take no lock and see each batch whole or not at
/// all.
/// </summary>
internal sealed class Snapshot(
    Mapping mapping,
    BitFrequencies bitFrequencies,
    Segment[][] shelves,
    long documents,
    long saturated
)
{
    public Mapping Mapping { get; } = mapping;

    public BitFrequencies BitFrequencies { get; } = bitFrequencies;

    /// <summary>The segments of each shelf, by sequence number. None is without a live row.</summary>
    public ReadOnlySpan<Segment[]> Shelves => shelves;

    public long Documents { get; } = documents;

    public long Saturated { get; } = saturated;

    public long Bytes => shelves.Sum(shelf => shelf.Sum(segment => segment.Bytes));

    public IndexStats Stats => new(Documents, Bytes, Saturated);

    public static Snapshot Empty(Mapping mapping) =>
        new(mapping, new(), [.. Enumerable.Repeat<Segment[]>([], Shelf.Count)], 0, 0);

    /// <summary>The segment and row of a live document within a shelf.</summary>
    public static (int Segment, int Row)? Locate(ReadOnlySpan<Segment> shelf, long sequence)
    {
        int low = 0,
            high = shelf.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = shelf[middle].Sequences[0] <= sequence ? (middle, high) : (low, middle - 1);
        }

        return high >= 0 && shelf[low].Sequences.BinarySearch(sequence) is >= 0 and var row && !shelf[low].IsDead(row)
            ? (low, row)
            : null;
    }

    public Row? Find(long sequence, int size)
    {
        var shelf = shelves[Shelf.Of(size)];
        return Locate(shelf, sequence) is var (segment, row) ? new Row(shelf[segment], row) : null;
    }

    /// <summary>The live rows, shelf by shelf.</summary>
    public IEnumerable<Row> Rows() =>
        from shelf in shelves
        from segment in shelf
        from row in Enumerable.Range(0, segment.Count)
        where !segment.IsDead(row)
        select new Row(segment, row);
}
