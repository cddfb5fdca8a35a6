using BinSketch.Features;
using BinSketch.Index.Wide;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Counts exactly how many live documents of a snapshot have each of some features. The lengths of the wide index's
/// columns give that, less the documents that are deleted or that are in a column for another feature.
/// </summary>
/// <param name="snapshot">Of a collection that keeps features.</param>
/// <param name="reader">Has the features of the snapshot's rows. Only segments without exact keys need it.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class FrequencyCounter(Snapshot snapshot, IFeatureReader reader, CancellationToken cancellation)
{
    /// <param name="probed">Has the features, and keeps their columns.</param>
    public Frequencies Count(ProbedColumns probed)
    {
        var features = probed.Features;
        // The snapshot of a collection that has just been dropped has no wide index.
        var wide = snapshot.Wide ?? new WideIndex([]);
        var counts = new long[features.Length];

        for (var segments = wide.Segments; segments is [var entry, .. var following]; segments = following)
        {
            cancellation.ThrowIfCancellationRequested();
            LiveSegment.FetchAhead(following, features);
            var table = entry.Segment.Columns;
            var columns = probed.Probe(entry.Segment);
            for (var index = 0; index < columns.Length; index++)
            {
                counts[index] += columns[index].Length - (entry.Deleted?.CountIn(table, columns[index]) ?? 0);
            }

            if (!table.Layout.IsExact)
            {
                SubtractCollisions(entry, features, columns, counts);
            }
        }

        foreach (var row in wide.Tail)
        {
            if (snapshot.IsLive(row.Sequence, row.Features.Length))
            {
                foreach (var index in SortedSet.SharedIndexes(features, row.Features))
                {
                    counts[index]++;
                }
            }
        }

        return new Frequencies(snapshot.Documents, counts);
    }

    private void SubtractCollisions(LiveSegment entry, ulong[] features, Column[] columns, long[] counts)
    {
        var segment = entry.Segment;
        List<int> unknown = [];
        for (var index = 0; index < features.Length; index++)
        {
            if (segment.Collisions.Find(features[index], entry.Live) is { } known)
            {
                counts[index] -= known.Length - (entry.Deleted?.CountIn(known) ?? 0);
            }
            else if (columns[index].Length > 0)
            {
                unknown.Add(index);
            }
        }

        var collisions = ReadCollisions(entry, features, columns, unknown);
        foreach (var index in unknown)
        {
            counts[index] -= collisions[index].Count();
            if (columns[index].Length > ColumnLayout.MaxInlineLength)
            {
                segment.Collisions.Keep(features[index], entry.Live, [.. collisions[index]]);
            }
        }
    }

    /// <summary>
    /// Reads each live document of some columns once. Returns, by the index of a feature, the positions in its column
    /// whose documents lack it.
    /// </summary>
    private ILookup<int, ushort> ReadCollisions(
        LiveSegment entry,
        ulong[] features,
        Column[] columns,
        List<int> indexes
    )
    {
        var segment = entry.Segment;
        var documents = indexes
            .SelectMany(
                index => segment.Columns.Positions(columns[index]).ToArray(),
                (index, position) => (index, position)
            )
            .Where(posting => entry.Deleted?.Contains(posting.position) != true)
            .GroupBy(posting => posting.position, posting => posting.index)
            .OrderBy(document => segment.Sequences[document.Key])
            .ToArray();
        var rows = Array.ConvertAll(documents, document => RowAt(segment, document.Key));
        List<(int Index, ushort Position)> lacking = [];
        RowFeatures.Read(snapshot, rows, reader, Check, cancellation);
        return lacking.ToLookup(posting => posting.Index, posting => posting.Position);

        void Check(int number, ReadOnlySpan<ulong> held)
        {
            foreach (var index in documents[number])
            {
                if (held.BinarySearch(features[index]) < 0)
                {
                    lacking.Add((index, documents[number].Key));
                }
            }
        }
    }

    private Row RowAt(WideSegment segment, int position) =>
        snapshot.Find(segment.Sequences[position], segment.Sizes.At(position).Size)!.Value;
}
