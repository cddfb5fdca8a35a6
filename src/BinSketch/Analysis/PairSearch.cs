using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>A checked search for every similar pair, or for the nearest neighbours of every document.</summary>
/// <param name="Criteria">What a match is, and for neighbours how many each document gets.</param>
/// <param name="FindsNeighbours">Whether the pairs are each document's best, and not all that meet a threshold.</param>
internal sealed record PairSearch(Criteria Criteria, bool FindsNeighbours)
{
    /// <summary>Metadata keys. Only stored documents with equal values under all of them are compared.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>The search fails if it finds more pairs than this.</summary>
    public long MaxPairs { get; init; } = long.MaxValue;

    /// <summary>Under the measure idf, how common each feature is. A join needs it then.</summary>
    public FrequencyTable? Frequencies { get; init; }

    /// <summary>
    /// Whether the scores depend on all documents that are searched, whatever the filter or the block.
    /// </summary>
    public bool NeedsFrequencies => Criteria.Measure == Measure.Idf;

    /// <summary>
    /// Throws if the request is not valid under the settings that <see cref="JobInput.Combine"/> gives.
    /// </summary>
    public static PairSearch ForPairs(PairsRequest request, CollectionDefinition compared)
    {
        var criteria = Criteria.ForAll(request.Comparison, compared);
        var filter = RowFilter.Of(request.Filter, request.Conditions, compared.Seed);
        return new(criteria with { Filter = filter }, FindsNeighbours: false) { Within = request.Within };
    }

    /// <inheritdoc cref="ForPairs"/>
    public static PairSearch ForNeighbours(KnnRequest request, CollectionDefinition compared)
    {
        var criteria = Criteria.Of(request.Comparison, compared, request.K ?? KnnRequest.DefaultK);
        var filter = RowFilter.Of(request.Filter, request.Conditions, compared.Seed);
        return new(criteria with { Filter = filter }, FindsNeighbours: true) { Within = request.Within };
    }

    /// <summary>Searches stored documents, which get their ordinals in the order of their ids.</summary>
    public PairStore Run(JobInput input, JobContext job)
    {
        var selection = Selection.ById(input, Criteria.Filter, job.Cancellation);
        using var frequencies = NeedsFrequencies ? CountFeatures(input.Against ?? input.Own, job) : null;
        var search = this with { Frequencies = frequencies };
        return search.Run(selection.Sets, selection.ToSource(Within).BlockOf, selection.IdOf, job);
    }

    /// <summary>Searches any list of sets, with blocks as for <see cref="Blocks.Of"/>.</summary>
    public PairStore Run(SetList sets, int[]? blockOf, Func<int, string> idOf, JobContext job) =>
        PairStore.Collect(this, idOf, job, found => Join(sets, blockOf, job, found));

    /// <summary>Hands the pairs to a callback as they are found, on any thread, and stores none.</summary>
    public void Join(SetList sets, int[]? blockOf, JobContext job, Action<List<ScoredPair>> found)
    {
        if (FindsNeighbours)
        {
            NeighbourJoin.Run(sets, blockOf, Criteria, Frequencies, job, found);
            return;
        }

        foreach (var (ordinals, block) in Blocks.Of(sets, blockOf))
        {
            PairJoin.Run(block, Criteria, job, pairs => found(pairs.ConvertAll(pair => pair.At(ordinals))));
        }
    }

    /// <summary>Throws if so many pairs are too many.</summary>
    public void Admit(long pairs)
    {
        if (pairs <= MaxPairs)
        {
            return;
        }

        var notice = FindsNeighbours
            ? Notice.Of(
                NoticeCode.TooLarge,
                $"There are more than {MaxPairs:N0} neighbours. Use a lower {Mention.Option("k")} "
                    + $"or a stricter {Mention.Option("threshold")}{Mention.OrRaise("MaxPairs")}."
            )
            : Notice.Of(
                NoticeCode.TooManyPairs,
                $"More than {MaxPairs:N0} pairs meet the threshold. "
                    + $"Use a stricter {Mention.Option("threshold")}{Mention.OrRaise("MaxPairs")}."
            );
        throw new BinSketchException(ErrorKind.TooLarge, notice);
    }

    private static FrequencyTable CountFeatures(CollectionView searched, JobContext job) =>
        FrequencyTable.Of(Selection.ByArrival(new JobInput(searched), RowFilter.None, job.Cancellation).Sets, job);
}
