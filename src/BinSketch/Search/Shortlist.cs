namespace BinSketch.Search;

/// <summary>
/// The same best hits as <see cref="TopK{T}"/> keeps, for a long list that turns over many times. Only their ranks are
/// kept in order; ids, which are far away in memory, are compared just where a tie is at the edge.
/// </summary>
internal sealed class Shortlist(int length, double floor)
{
    private readonly PriorityQueue<bool, double> _ranks = new();
    private readonly List<Hit> _hits = [];

    public double Floor { get; private set; } = floor;

    public void Offer(in Hit hit)
    {
        if (hit.Rank < Floor)
        {
            return;
        }

        _hits.Add(hit);
        if (_ranks.Count < length)
        {
            _ranks.Enqueue(true, hit.Rank);
        }
        else
        {
            _ranks.EnqueueDequeue(true, hit.Rank);
        }

        if (_ranks.Count == length && _ranks.TryPeek(out _, out var lowest))
        {
            Floor = lowest;
        }

        // At the usual length, this keeps the list from becoming a large object.
        if (_hits.Count >= 2 * length)
        {
            Prune(tolerated: 3 * length / 2);
        }
    }

    public Shortlist Fork() => new(length, Floor);

    public void Merge(Shortlist other) => other._hits.ForEach(hit => Offer(hit));

    /// <summary>In no order.</summary>
    public List<Hit> Hits()
    {
        Prune(tolerated: length);
        return _hits;
    }

    private void Prune(int tolerated)
    {
        _hits.RemoveAll(hit => hit.Rank < Floor);
        if (_hits.Count > tolerated)
        {
            var tied = _hits.FindAll(hit => hit.Rank == Floor);
            _hits.RemoveAll(hit => hit.Rank == Floor);
            var first = new TopK<Hit>(length - _hits.Count, Floor);
            tied.ForEach(hit => first.Offer(hit));
            _hits.AddRange(first.Unsorted);
        }
    }
}
