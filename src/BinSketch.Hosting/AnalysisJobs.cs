using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Results;

namespace BinSketch.Hosting;

/// <summary>The work of a job. It blocks its thread, and the caller disposes the result.</summary>
internal delegate JobResult JobWork(Progress progress, CancellationToken cancellation);

/// <summary>
/// Checks requests for work on a whole collection, and turns each into the work of a job. A bad request is refused at
/// once. The work checks it again when it starts, because the collection may have been replaced by then.
/// </summary>
/// <param name="catalog">Holds the collection.</param>
/// <param name="collection">The collection's name. The work sees it as it is when the work starts.</param>
/// <param name="space">Where temporary files and the result are written.</param>
internal sealed class AnalysisJobs(ICatalog catalog, string collection, ResultSpace space)
{
    public const long DefaultMemoryBytes = JobContext.DefaultMemoryBytes;

    public async Task<JobWork> DuplicatesAsync(DuplicatesRequest request)
    {
        DuplicateFinder.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return Work(request.Against, source =>
        {
            var (links, idOf) = source.Link(DuplicateFinder.Check(request, source.Own, source.Against), request.Within);
            var groups = links.GroupsById(idOf, source.Job.Cancellation);
            return (new DuplicatesAnswer(groups), ResultCsv.Lines(groups));
        });
    }

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> pairs.</summary>
    public Task<JobWork> PairsAsync(PairsRequest request, long maxPairs) =>
        PairSearchAsync(request.Against, compared => PairSearch.ForPairs(request, compared), maxPairs);

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> neighbours in all.</summary>
    public Task<JobWork> KnnAsync(KnnRequest request, long maxPairs) =>
        PairSearchAsync(request.Against, compared => PairSearch.ForNeighbours(request, compared), maxPairs);

    public async Task<JobWork> ClustersAsync(ClustersRequest request)
    {
        Clusterer.Check(request, await DefinitionAsync());
        return Work(against: null, source =>
        {
            var clusters = Clusterer.Find(
                source.Open(withContent: true).Own,
                request,
                source.Job.Progress,
                source.Job.Cancellation
            );
            return (new ClustersAnswer(clusters), ResultCsv.Lines(clusters));
        });
    }

    private async Task<JobWork> PairSearchAsync(
        string? against,
        Func<CollectionDefinition, PairSearch> check,
        long maxPairs
    )
    {
        check(JobInput.Combine(await DefinitionAsync(), await OtherDefinitionAsync(against)));
        return Work(against, source =>
        {
            var search = check(JobInput.Combine(source.Own, source.Against));
            var pairs = source.FindPairs(search with { MaxPairs = maxPairs });
            object answer = pairs.Histogram is { } histogram
                ? new PairsAnswer(pairs.Total, histogram.Bins(), pairs.Read())
                : new KnnAnswer(pairs.Read());
            return (answer, ResultCsv.Lines(pairs.Read()));
        });
    }

    private async Task<CollectionDefinition> DefinitionAsync() => (await catalog.GetAsync(collection)).Definition;

    private async Task<CollectionDefinition?> OtherDefinitionAsync(string? against)
    {
        if (against == collection)
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option("against")} names '{collection}', which is the job's own collection. "
                    + $"Name another, or leave it out to compare the documents with each other."
            );
        }

        return against is null ? null : (await catalog.GetAsync(against)).Definition;
    }

    private JobWork Work(string? against, Func<JobSource, (object Answer, IEnumerable<string> Csv)> analyze) =>
        (progress, cancellation) =>
            ScratchFile.Guard(() =>
            {
                var current = Get(collection);
                var job = JobContext.Of(current.Sketcher.Quotas, space.Directory, progress, cancellation);
                using var source = current.OpenJob(against is null ? null : Get(against), job);
                var (answer, csv) = analyze(source);
                return new JobResult(space, answer, csv, cancellation);
            });

    private IServedCollection Get(string name) => catalog.GetAsync(name).AsTask().GetAwaiter().GetResult();
}
