using BinSketch.Analysis;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Neighbours;

/// <summary>The nearest neighbours of every record of a corpus. They stay on disk until the run is disposed.</summary>
internal sealed class CorpusNeighbours
{
    private readonly PairStore _candidates;
    private readonly int _k;
    private readonly CancellationToken _cancellation;

    /// <param name="run">Holds the result.</param>
    /// <param name="corpus">Its records that are no references get neighbours.</param>
    /// <param name="targets">The rising ordinals of the records that may be neighbours.</param>
    /// <param name="request">What a neighbour is.</param>
    public CorpusNeighbours(CorpusRun run, Corpus corpus, int[] targets, KnnRequest request)
    {
        var search = PairSearch.ForNeighbours(request, corpus.Definition);
        _k = search.Criteria.K;
        _cancellation = run.Cancellation;
        Ids = new RecordIds(corpus, run.Notes);
        Queries = corpus.Readable(references: false);

        // A record that is among the targets finds itself too.
        var wider = search with { Criteria = search.Criteria with { K = corpus.Sets.ComparesOwn ? _k + 1 : _k } };
        _candidates = run.Hold(
            run.Compute("Finding neighbours", job => PairStore.Collect(wider, Ids.Of, job, found => Search(job, found)))
        );

        void Search(JobContext job, Action<List<ScoredPair>> found)
        {
            var searched = corpus.Readable(references: !corpus.Sets.ComparesOwn);
            using var frequencies = wider.NeedsFrequencies
                ? FrequencyTable.Of(corpus.Sets.Select(searched), job)
                : null;
            var weighted = wider with { Frequencies = frequencies };
            foreach (var part in PartsThatFit(targets, corpus, job))
            {
                int[] ordinals = [.. part, .. Queries];
                var sets = corpus.Sets.Select(ordinals) with { References = part.Count, ComparesOwn = false };
                weighted.Join(sets, null, job, pairs => found(pairs.ConvertAll(pair => pair.At(ordinals))));
            }
        }
    }

    public RecordIds Ids { get; }

    /// <summary>The records whose neighbours were looked for.</summary>
    public int[] Queries { get; }

    /// <summary>Throws a <see cref="BinSketchException"/> if the request is not valid under the options.</summary>
    public static CorpusOptions Check(KnnRequest request, CorpusOptions options)
    {
        PairSearch.ForNeighbours(request, options.Define());
        return options;
    }

    /// <summary>Finds them among the references, or else among the records, and writes any output.</summary>
    public static async Task<CorpusNeighbours> FindAsync(CorpusRun run, KnnRequest request, string? output)
    {
        var file = run.Outputs.AddIfNamed(output);
        var corpus = await run.LoadAsync();
        var found = new CorpusNeighbours(run, corpus, corpus.Readable(references: !corpus.Sets.ComparesOwn), request);
        await ResultFiles.WriteAsync(
            file,
            new KnnAnswer(found.Read()),
            ResultCsv.Lines(found.Read()),
            run.Cancellation
        );
        return found;
    }

    public long Count() => ByQuery().Sum(query => (long)query.Neighbours.Count);

    /// <summary>In the order of the records, then best first, then in the order of the neighbours' records.</summary>
    public IEnumerable<SimilarPair> Read() =>
        ByQuery()
            .SelectMany(
                query => query.Neighbours,
                (query, other) => new SimilarPair(Ids.Of(query.Ordinal), Ids.Of(other.Ordinal), other.Score)
            );

    /// <summary>Each of the <see cref="Queries"/> with the best of the candidates that all parts gave it.</summary>
    public IEnumerable<(int Ordinal, List<(int Ordinal, double Score)> Neighbours)> ByQuery()
    {
        using var pairs = _candidates.ReadByOrdinals().GetEnumerator();
        var hasPair = pairs.MoveNext();
        foreach (var query in Queries)
        {
            _cancellation.ThrowIfCancellationRequested();
            List<(int, double)> best = [];
            for (; hasPair && pairs.Current.Query == query; hasPair = pairs.MoveNext())
            {
                if (best.Count < _k && pairs.Current.Other != query)
                {
                    best.Add((pairs.Current.Other, _candidates.ScoreOf(pairs.Current)));
                }
            }

            yield return (query, best);
        }
    }

    /// <summary>Cuts the targets into parts whose index fits the memory of the job.</summary>
    private static IEnumerable<ArraySegment<int>> PartsThatFit(int[] targets, Corpus corpus, JobContext job)
    {
        for (int start = 0, end = 0; start < targets.Length; start = end)
        {
            for (var bytes = 0L; end < targets.Length && bytes < job.MemoryBytes; end++)
            {
                bytes += (long)SetIndex.BytesPerFeature * corpus.SizeAt(targets[end]);
            }

            yield return new ArraySegment<int>(targets, start, end - start);
        }
    }
}
