using BinSketch.Index.Narrow;
using BinSketch.Model;
using BinSketch.Sketching;

namespace BinSketch.Index;

/// <summary>
/// A collection's index at one moment. It never changes, so readers take no lock, and see each batch whole or not at
/// all.
/// </summary>
internal sealed record Snapshot
{
    public required Mapping Mapping { get; init; }

    public required BitFrequencies BitFrequencies { get; init; }

    /// <summary>The segments of each shelf, by sequence number. Every segment has a live row.</summary>
    public required Segment[][] Shelves { get; init; }

    public long Documents { get; init; }

    /// <summary>The number of documents whose sketch is over 90% full.</summary>
    public long Saturated { get; init; }

    public long Bytes => Shelves.Sum(shelf => shelf.Sum(segment => segment.Bytes));

    public IndexStats Stats => new(Documents, Bytes, Saturated);

    public static Snapshot Empty(Mapping mapping) =>
        new()
        {
            Mapping = mapping,
            BitFrequencies = new(),
            Shelves = [.. Enumerable.Repeat<Segment[]>([], Shelf.Count)],
        };

    /// <summary>The segment and row of a live document within a shelf; null if it is deleted or unknown.</summary>
    public static (int Segment, int Row)? Locate(ReadOnlySpan<Segment> shelf, long sequence)
    {
        if (shelf.IsEmpty)
        {
            return null;
        }

        var low = 0;
        var high = shelf.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (shelf[middle].Rows.Sequences[0] <= sequence)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        var rows = shelf[low].Rows;
        var row = rows.Sequences.BinarySearch(sequence);
        return row >= 0 && !rows.IsDeleted(row) ? (low, row) : null;
    }

    /// <summary>The live document with this sequence number, whose size tells its shelf.</summary>
    public Row? Find(long sequence, int size)
    {
        var shelf = Shelves[Shelf.Of(size)];
        return Locate(shelf, sequence) is var (segment, row) ? new Row(shelf[segment], row) : null;
    }

    /// <summary>The live rows, shelf by shelf.</summary>
    public IEnumerable<Row> Rows() =>
        from shelf in Shelves
        from segment in shelf
        from row in Enumerable.Range(0, segment.Rows.Count)
        where !segment.Rows.IsDeleted(row)
        select new Row(segment, row);
}
