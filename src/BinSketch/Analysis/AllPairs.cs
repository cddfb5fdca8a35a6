using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Scratch;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>Every pair that meets a threshold, held on disk at 16 bytes each.</summary>
internal sealed class AllPairs : IDisposable
{
    private readonly DiskSorter<Entry> _entries;
    private readonly Histogram _histogram;
    private readonly Measure _measure;
    private readonly Row[] _rows;

    private AllPairs(PairsRequest request, Row[] rows, string scratchDirectory)
    {
        _entries = new(scratchDirectory);
        _histogram = new(request.Measure, request.Threshold);
        _measure = request.Measure;
        _rows = rows;
    }

    public long Total => _entries.Count;

    public List<HistogramBin> Histogram => _histogram.Bins();

    /// <summary>Throws if the request is not valid for the collection.</summary>
    public static Criteria Check(PairsRequest request, CollectionDefinition collection) =>
        Criteria.ForAll(
            new()
            {
                Measure = request.Measure,
                Alpha = request.Alpha,
                Beta = request.Beta,
                Threshold = request.Threshold,
                Mode = request.Mode,
                Filter = request.Filter,
            },
            collection
        );

    public static AllPairs Find(
        CollectionView view,
        PairsRequest request,
        long maxPairs,
        string scratchDirectory,
        Progress progress,
        CancellationToken cancellation
    )
    {
        var criteria = Check(request, view.Definition);
        var search = new PairSearch(view, criteria, cancellation);
        var pairs = new AllPairs(request, search.Rows, scratchDirectory);
        var places = new RowPlaces(search.Rows);
        progress.Expect(search.Rows.Length);
        try
        {
            search.Run(_ => criteria.Floor, Keep);
            return pairs;
        }
        catch
        {
            pairs.Dispose();
            throw;
        }

        void Keep(Row query, List<Hit> hits)
        {
            lock (pairs._entries)
            {
                if (pairs.Total + hits.Count > maxPairs)
                {
                    throw new BinSketchException(
                        ErrorKind.TooLarge,
                        $"More than {maxPairs:N0} pairs meet the threshold. Use a stricter one, ask POST "
                            + "/duplicates for the groups, or raise BinSketch:Limits:MaxPairs."
                    );
                }

                foreach (var hit in hits)
                {
                    pairs._entries.Add(new(hit.Rank, places[query], places[hit.Row]));
                    pairs._histogram.Add(Scorer.Flip(request.Measure, hit.Rank));
                }
            }

            progress.Advance();
        }
    }

    /// <summary>By score, then query id, then id. One thread reads at a time.</summary>
    public IEnumerable<SimilarPair> Read() =>
        _entries
            .Sorted()
            .Select(entry => new SimilarPair(
                _rows[entry.Query].Id,
                _rows[entry.Other].Id,
                Scorer.Flip(_measure, entry.Rank)
            ));

    public void Dispose() => _entries.Dispose();

    /// <summary>The documents are given by their places in id order.</summary>
    private readonly record struct Entry(double Rank, int Query, int Other) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            Rank != other.Rank ? other.Rank.CompareTo(Rank) : (Query, Other).CompareTo((other.Query, other.Other));
    }
}
