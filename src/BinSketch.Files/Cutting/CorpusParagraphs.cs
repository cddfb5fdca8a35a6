using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Files.Corpora;

namespace BinSketch.Files.Cutting;

/// <summary>The compared paragraphs of a corpus, numbered from 0 in the order of its records.</summary>
internal sealed class CorpusParagraphs
{
    private readonly Corpus _corpus;

    /// <summary>The number of each record's first paragraph, and at the end the number of all.</summary>
    private readonly int[] _firsts;
    private readonly bool[] _hasUncompared;

    /// <param name="corpus">Read with <see cref="CorpusOptions.Paragraphs"/>.</param>
    /// <param name="job">Ends the work.</param>
    public CorpusParagraphs(Corpus corpus, JobContext job)
    {
        _corpus = corpus;
        _firsts = new int[corpus.Sets.Count + 1];
        _hasUncompared = new bool[corpus.Sets.Count];
        ForEachRecord(job, (record, hashed) =>
        {
            _firsts[record + 1] = checked(_firsts[record] + hashed.Compared().Count);
            _hasUncompared[record] = hashed.HasUncompared;
        });
    }

    public int Count => _firsts[^1];

    /// <summary>The number of paragraphs of the references, which come first.</summary>
    public int References => _firsts[_corpus.References];

    public int FirstOf(int record) => _firsts[record];

    public IEnumerable<int> Of(int record) => Enumerable.Range(_firsts[record], _firsts[record + 1] - _firsts[record]);

    /// <summary>Whether a record also has paragraphs that are too short to be compared.</summary>
    public bool HasUncompared(int record) => _hasUncompared[record];

    public int RecordOf(int paragraph)
    {
        // Records without paragraphs repeat a number, so this looks for the last record that starts at or before it.
        var low = 0;
        var high = _firsts.Length - 1;
        while (high - low > 1)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = _firsts[middle] <= paragraph ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// Each paragraph that equals an earlier one, with the first such. The paragraphs must have digests.
    /// </summary>
    public IEnumerable<(int Copy, int First)> EqualParagraphs(bool comparesOwn, JobContext job)
    {
        using var digests = new EqualDigests(job);
        ForEachRecord(job, (record, hashed) =>
        {
            foreach (var (index, place) in hashed.Compared().Index())
            {
                digests.Add(hashed.DigestAt(place.Start), BlockOf(record), _firsts[record] + index);
            }
        });
        foreach (var pair in digests.Copies(References, comparesOwn))
        {
            yield return pair;
        }
    }

    /// <summary>The records that have compared paragraphs, and whose whole text an earlier record has.</summary>
    public IEnumerable<int> EqualRecords(bool comparesOwn, JobContext job)
    {
        using var digests = new EqualDigests(job);
        ForEachRecord(job, (record, hashed) =>
        {
            if (_firsts[record + 1] > _firsts[record])
            {
                digests.Add(hashed.TextDigest, BlockOf(record), record);
            }
        });
        foreach (var (copy, _) in digests.Copies(_corpus.References, comparesOwn))
        {
            yield return copy;
        }
    }

    /// <summary>The paragraphs as sets, which they must have been read as.</summary>
    public SetSource ToSets(JobContext job)
    {
        var addresses = new long[Count];
        var sizes = new int[Count];
        var blocks = _corpus.Blocks is null ? null : new int[Count];
        ForEachRecord(job, (record, hashed) =>
        {
            foreach (var (index, (start, length)) in hashed.Compared().Index())
            {
                var paragraph = _firsts[record] + index;
                addresses[paragraph] = _corpus.AddressOf(record, start);
                sizes[paragraph] = length;
                blocks?[paragraph] = BlockOf(record);
            }
        });
        var sets = _corpus.Sets with
        {
            Sizes = sizes,
            OpenReader = () => _corpus.OpenReader(paragraph => (addresses[paragraph], sizes[paragraph])),
            References = References,
        };
        return new SetSource(sets, blocks, KeyValues: null);
    }

    private int BlockOf(int record) => _corpus.Blocks?[record] ?? 0;

    private void ForEachRecord(JobContext job, Action<int, HashedParagraphs> visit)
    {
        job.Progress.Expect(_corpus.Sets.Count);
        using var reader = _corpus.Sets.OpenReader();
        for (var record = 0; record < _corpus.Sets.Count; record++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            visit(record, new HashedParagraphs(reader.ReadFeatures(record)));
            job.Progress.Advance();
        }
    }
}
