using BinSketch.Index.Buffers;
using BinSketch.Index.Narrow;
using BinSketch.Index.Wide;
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

    /// <summary>Null where no features are kept, and in the private indexes of a job.</summary>
    public WideIndex? Wide { get; init; }

    public long Documents { get; init; }

    /// <summary>The number of documents whose sketch is over 90% full.</summary>
    public long Saturated { get; init; }

    public long Bytes => Shelves.Sum(shelf => shelf.Sum(segment => segment.Bytes)) + (Wide?.Bytes ?? 0);

    /// <summary>The highest sequence number that the index knows, be it of a deleted row.</summary>
    public long LastSequence =>
        Math.Max(
            Shelves.Max(shelf => shelf.Length > 0 ? shelf[^1].Rows.Sequences[^1] : 0),
            Wide is { Segments: [.., var last] } ? last.Segment.Range.Last : 0
        );

    public IndexStats Stats => new(Documents, Bytes, Saturated);

    public static Snapshot Empty(Mapping mapping) =>
        new()
        {
            Mapping = mapping,
            BitFrequencies = new(),
            Shelves = [.. Enumerable.Repeat<Segment[]>([], Shelf.Count)],
        };

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    public static Snapshot Read(CacheReader file, Mapping mapping) =>
        new()
        {
            Mapping = mapping,
            Documents = file.Read<long>(),
            Saturated = file.Read<long>(),
            BitFrequencies = BitFrequencies.Read(file),
            Shelves = Array.ConvertAll(file.ReadArray<int>(), count =>
                Enumerable.Range(0, count).Select(_ => Segment.Read(file)).ToArray()
            ),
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

    public bool IsLive(long sequence, int size) => Find(sequence, size) is not null;

    /// <summary>The live rows, shelf by shelf.</summary>
    public IEnumerable<Row> Rows() =>
        from shelf in Shelves
        from segment in shelf
        from row in Enumerable.Range(0, segment.Rows.Count)
        where !segment.Rows.IsDeleted(row)
        select new Row(segment, row);

    /// <summary>The live rows of a range, by sequence number.</summary>
    public Row[] RowsIn(SequenceRange range)
    {
        List<Row> rows = [];
        foreach (var segment in Shelves.SelectMany(shelf => shelf))
        {
            var sequences = segment.Rows.Sequences;
            if (!range.Overlaps(new SequenceRange(sequences[0], sequences[^1])))
            {
                continue;
            }

            var first = sequences.BinarySearch(range.First);
            for (var row = first < 0 ? ~first : first; row < sequences.Length && sequences[row] <= range.Last; row++)
            {
                if (!segment.Rows.IsDeleted(row))
                {
                    rows.Add(new Row(segment, row));
                }
            }
        }

        Row[] sorted = [.. rows];
        Array.Sort(Array.ConvertAll(sorted, row => row.Sequence), sorted);
        return sorted;
    }

    /// <summary>The same documents, with a merge that was planned on this snapshot or an earlier one.</summary>
    public Snapshot With(Merge merge, WideSegment? merged)
    {
        var wide = Wide?.Copy();
        wide?.Install(merge, merged);
        wide?.FindDeleted(IsLive);
        return this with { Wide = wide };
    }

    /// <summary>Writes all but the wide index, whose segments have files of their own.</summary>
    public void Write(CacheWriter file)
    {
        file.Write(Documents);
        file.Write(Saturated);
        BitFrequencies.Write(file);
        file.WriteArray<int>(Array.ConvertAll(Shelves, shelf => shelf.Length));
        foreach (var segment in Shelves.SelectMany(shelf => shelf))
        {
            segment.Write(file);
        }
    }
}
