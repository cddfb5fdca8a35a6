using BinSketch.Features;
using BinSketch.Index;

namespace BinSketch.Search;

/// <summary>Which documents a search may return, whatever their scores.</summary>
/// <param name="Terms">Filter terms that a document must all have.</param>
internal readonly record struct RowFilter(ulong[] Terms)
{
    /// <summary>Accepts every document.</summary>
    public static RowFilter None => new([]);

    /// <summary>The sequence number of a document to leave out.</summary>
    public long? Except { get; init; }

    /// <summary>Lets a search skip smaller documents. They must fail the <see cref="Predicate"/> anyway.</summary>
    public int MinSize { get; init; }

    /// <summary>Any further condition.</summary>
    public Func<Row, bool>? Predicate { get; init; }

    /// <summary>The conditions beyond the terms. They count only in the filter that <see cref="On"/> returns.</summary>
    public ConditionSet? Conditions { get; init; }

    private Func<Row, bool>? MeetsConditions { get; init; }

    public bool AppliesConditions => MeetsConditions is not null;

    public static RowFilter Of(
        IReadOnlyList<KeyValuePair<string, string>> equal,
        IReadOnlyList<Condition> conditions,
        ulong seed
    ) => new(FilterTerms.Of(equal, seed)) { Conditions = ConditionSet.Of(conditions, seed) };

    /// <summary>The filter for the rows of a collection's published snapshot.</summary>
    public RowFilter On(Snapshot snapshot, MetadataReader readMetadata, CancellationToken cancellation) =>
        this with
        {
            MeetsConditions = Conditions?.On(snapshot, readMetadata, cancellation),
        };

    /// <summary>Moves the rows that pass to the front, and returns their number.</summary>
    public int MoveAcceptedToFront(Segment segment, Span<int> rows)
    {
        if (Terms.Length == 0 && Except is null && Predicate is null && MeetsConditions is null)
        {
            return rows.Length;
        }

        var kept = 0;
        foreach (var row in rows)
        {
            rows[kept] = row;
            kept += Accepts(new(segment, row)) ? 1 : 0;
        }

        return kept;
    }

    /// <summary>Judges a document outside the index. Its metadata is needed only if there are conditions.</summary>
    public bool Accepts(ulong[] terms, byte[]? metadata) =>
        Array.TrueForAll(Terms, term => terms.Contains(term)) && Conditions?.Holds(terms, metadata) != false;

    public bool Accepts(Row row)
    {
        foreach (var term in Terms)
        {
            if (!row.Terms.Contains(term))
            {
                return false;
            }
        }

        return (Except is null || row.Sequence != Except)
            && Predicate?.Invoke(row) != false
            && MeetsConditions?.Invoke(row) != false;
    }
}
