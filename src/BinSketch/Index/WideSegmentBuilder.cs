using BinSketch.Index.Buffers;
using BinSketch.Index.Wide;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>Builds a segment of the wide index from a snapshot's rows and their features.</summary>
internal static class WideSegmentBuilder
{
    /// <summary>The segment of the documents that are live in a range; null if there are none.</summary>
    /// <param name="snapshot">Its rows must stay readable meanwhile.</param>
    /// <param name="range">It has no more live documents than a segment holds.</param>
    /// <param name="reader">May be null if the range lies within the tail.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static WideSegment? Build(
        Snapshot snapshot,
        SequenceRange range,
        IFeatureReader? reader,
        CancellationToken cancellation
    )
    {
        var rows = snapshot.RowsIn(range);
        if (rows.Length == 0)
        {
            return null;
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows.Length, WideSegment.MaxDocuments);
        var rowAt = OrderBySizeAndId(rows);
        var sizes = Array.ConvertAll(rowAt, row => rows[row].Size);
        var digests = new uint[rows.Length];
        using var setBits = ReadSetBits(snapshot, rows, rowAt, digests, reader, cancellation);
        return new()
        {
            Range = range,
            SetBits = setBits.Count,
            Sequences = Array.ConvertAll(rowAt, row => rows[row].Sequence),
            Digests = digests,
            Sizes = SizeRuns.Of(sizes),
            Columns = ColumnTableBuilder.Build(setBits, rows.Length, cancellation),
        };
    }

    /// <summary>For each position, the index of its row.</summary>
    private static int[] OrderBySizeAndId(Row[] rows)
    {
        var keys = Array.ConvertAll(rows, row => new SortKey(row));
        int[] rowAt = [.. Enumerable.Range(0, rows.Length)];
        Array.Sort(keys, rowAt);
        return rowAt;
    }

    /// <summary>Reads the features and terms of all rows, and fills in their digests.</summary>
    private static PartitionedSetBits ReadSetBits(
        Snapshot snapshot,
        Row[] rows,
        int[] rowAt,
        uint[] digests,
        IFeatureReader? reader,
        CancellationToken cancellation
    )
    {
        var positionOf = new int[rows.Length];
        var ends = new int[rows.Length];
        var total = 0;
        for (var position = 0; position < rows.Length; position++)
        {
            var row = rows[rowAt[position]];
            positionOf[rowAt[position]] = position;
            total = checked(total + row.SetBits);
            ends[position] = total;
        }

        using var hashes = new NativeBuffer<ulong>(total);
        RowFeatures.Read(snapshot, rows, reader, Keep, cancellation);
        return new(hashes.Span, ends);

        void Keep(int index, ReadOnlySpan<ulong> features)
        {
            var position = positionOf[index];
            var terms = rows[index].Terms;
            var target = hashes.Span[(ends[position] - features.Length - terms.Length)..];
            features.CopyTo(target);
            terms.CopyTo(target[features.Length..]);
            digests[position] = WideSegment.Digest(rows[index].Utf8Id, features, terms);
        }
    }

    /// <summary>Holds the start of the id, so that most comparisons need not fetch it.</summary>
    private readonly struct SortKey : IComparable<SortKey>
    {
        private readonly int _size;
        private readonly ulong _idStart;
        private readonly Row _row;

        public SortKey(Row row)
        {
            _size = row.Size;
            _idStart = row.IdStart;
            _row = row;
        }

        public int CompareTo(SortKey other)
        {
            if (_size != other._size)
            {
                return _size - other._size;
            }

            return _idStart != other._idStart ? _idStart.CompareTo(other._idStart) : Row.CompareIds(_row, other._row);
        }
    }
}
