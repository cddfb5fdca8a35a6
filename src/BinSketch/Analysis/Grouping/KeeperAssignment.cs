using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>
/// Gives some documents their links, in a given order. A candidate is verified only if it is a keeper, and of the dense
/// group only keepers are searched, so a thousand copies cost a thousand searches that find one document each.
/// </summary>
/// <param name="sets">All documents.</param>
/// <param name="criteria">What a match is.</param>
/// <param name="candidates">The join of all documents.</param>
/// <param name="job">The job.</param>
/// <param name="links">The link of each document, by ordinal. Those of the given documents are written.</param>
/// <param name="ordinals">The documents to link, in order. A document's position is its index here.</param>
internal sealed class KeeperAssignment(
    SetList sets,
    Criteria criteria,
    Candidates candidates,
    JobContext job,
    Link[] links,
    int[] ordinals
)
{
    /// <summary>
    /// The documents of a batch look at the earlier keepers on all cores, and then at one another in order.
    /// </summary>
    private const int BatchDocuments = 2048;
    private const int BatchFeatures = 1 << 22;

    /// <summary>
    /// Earlier keepers may be copies of each other. They are searched in parts that grow from this size, and a document
    /// that finds its keeper in one part skips the rest.
    /// </summary>
    private const int FirstPart = 256;

    private readonly int[] _positionOf = new int[sets.Count];
    private readonly DenseGroup _denseGroup = candidates.DenseGroup;
    private readonly DenseKeepers _denseKeepers = new(sets, criteria, job, links);

    /// <summary>The documents to link that are in the dense group, in order.</summary>
    private readonly int[] _denseOrdinals = Array.FindAll(ordinals, candidates.DenseGroup.Has);

    /// <param name="earlierKeepers">Keepers that come before all documents to link, rising.</param>
    public void Run(int[] earlierKeepers)
    {
        job.Progress.Expect(ordinals.Length);
        Array.Fill(_positionOf, int.MinValue);
        Array.ForEach(earlierKeepers, ordinal => _positionOf[ordinal] = -1);
        foreach (var (position, ordinal) in ordinals.Index())
        {
            _positionOf[ordinal] = position;
            links[ordinal] = Link.None;
        }

        using var reader = sets.OpenReader();
        AddEarlierKeepers(_denseOrdinals.Length > 0 ? earlierKeepers : [], reader);

        var denseDone = 0;
        foreach (var batch in Batches())
        {
            LinkToEarlierBatches(batch);
            LinkWithinBatch(batch, reader);
            job.Progress.Advance(batch.End - batch.Start);
            denseDone += ordinals[batch.Start..batch.End].Count(_denseGroup.Has);
            if (_denseKeepers.IsFull)
            {
                _denseKeepers.Drain(new(_denseOrdinals, denseDone, _denseOrdinals.Length - denseDone));
            }
        }
    }

    private void AddEarlierKeepers(int[] keepers, ISetReader reader)
    {
        var partSize = (long)FirstPart;
        foreach (var ordinal in keepers.Where(_denseGroup.Has))
        {
            _denseKeepers.Add(ordinal, reader.Read(ordinal));
            if (_denseKeepers.IsFull || _denseKeepers.Count == partSize)
            {
                _denseKeepers.Drain(_denseOrdinals);
                partSize = Math.Min(int.MaxValue, 8 * partSize);
            }
        }
    }

    private IEnumerable<Batch> Batches()
    {
        using var listed = candidates.ByPosition(_positionOf, job).GetEnumerator();
        var hasMore = listed.MoveNext();
        var end = 0;
        while (end < ordinals.Length)
        {
            var start = end;
            var features = 0;
            for (; end < ordinals.Length && end - start < BatchDocuments && features < BatchFeatures; end++)
            {
                features += sets.Sizes[ordinals[end]];
            }

            var others = new List<int>?[end - start];
            for (; hasMore && listed.Current.First < end; hasMore = listed.MoveNext())
            {
                (others[listed.Current.First - start] ??= []).Add(listed.Current.Second);
            }

            yield return new(start, end, others);
        }
    }

    private void LinkToEarlierBatches(Batch batch)
    {
        int[] positions = [.. Enumerable.Range(batch.Start, batch.End - batch.Start).Where(HasWork)];
        _denseKeepers.Publish();
        Workers.Run(positions.Length, sets.OpenReader, LinkOne, job.Cancellation);

        void LinkOne(ISetReader reader, int index)
        {
            var ordinal = ordinals[positions[index]];
            if (_denseGroup.Has(ordinal))
            {
                _denseKeepers.Link(ordinal, reader);
            }

            var listed = batch.ListedWith(positions[index]);
            LinkToListed(ordinal, listed, other => _positionOf[other] < batch.Start, reader);
        }

        bool HasWork(int position) =>
            batch.ListedWith(position) is not null || (_denseGroup.Has(ordinals[position]) && _denseKeepers.Count > 0);
    }

    private void LinkWithinBatch(Batch batch, ISetReader reader)
    {
        SetIndex? batchKeepers = null;
        for (var position = batch.Start; position < batch.End; position++)
        {
            var ordinal = ordinals[position];
            if (links[ordinal] != Link.None)
            {
                continue;
            }

            var set = _denseGroup.Has(ordinal) && sets.ComparesOwn ? reader.Read(ordinal) : null;
            if (set is not null && batchKeepers is not null)
            {
                batchKeepers.Publish();
                links[ordinal] = Link.None.OrFirstOf(batchKeepers.Search(set, criteria, reader));
            }

            LinkToListed(ordinal, batch.ListedWith(position), other => _positionOf[other] >= batch.Start, reader);
            if (links[ordinal] != Link.None)
            {
                continue;
            }

            links[ordinal] = new(ordinal, 0);
            if (set is not null)
            {
                batchKeepers ??= new(sets, job, isWide: false);
                batchKeepers.Add(ordinal, set);
                _denseKeepers.Add(ordinal, set);
            }
        }
    }

    /// <summary>Links a document to the first listed keeper that it matches, unless it has an earlier one.</summary>
    private void LinkToListed(int ordinal, List<int>? others, Func<int, bool> isDue, ISetReader reader)
    {
        if (others is null)
        {
            return;
        }

        Verifier? verifier = null;
        foreach (var other in others)
        {
            if (other < links[ordinal].Keeper && isDue(other) && links[other].Keeper == other)
            {
                verifier ??= new(criteria.Metric, reader.ReadFeatures(ordinal).ToArray(), job.Cancellation);
                var rank = verifier.Value.RankOf(reader.ReadFeatures(other));
                links[ordinal] = rank >= criteria.Floor ? new(other, rank) : links[ordinal];
            }
        }
    }

    /// <summary>The positions from start to end, and for each the earlier documents that it is listed with.</summary>
    private sealed record Batch(int Start, int End, List<int>?[] Others)
    {
        public List<int>? ListedWith(int position) => Others[position - Start];
    }
}
