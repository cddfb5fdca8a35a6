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

/// <summary>Checks requests for work on a whole collection, and turns each into the work of a job.</summary>
/// <param name="catalog">Holds the collection.</param>
/// <param name="collection">The collection's name. The work sees it as it is when the work starts.</param>
/// <param name="space">Where temporary files and the result are written.</param>
internal sealed class AnalysisJobs(ICatalog catalog, string collection, ResultSpace space)
{
    public const long DefaultMemoryBytes = JobContext.DefaultMemoryBytes;

    private delegate JobResult Analyze(JobInput input, JobContext job);

    public async Task<JobWork> DuplicatesAsync(DuplicatesRequest request)
    {
        DuplicateFinder.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return OnSnapshots(request.Against, (input, job) =>
        {
            var groups = DuplicateFinder.Find(input, request, job);
            return new(space, new DuplicatesAnswer(groups), ResultCsv.Lines(groups), job.Cancellation);
        });
    }

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> pairs.</summary>
    public async Task<JobWork> PairsAsync(PairsRequest request, long maxPairs)
    {
        AllPairs.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return OnSnapshots(request.Against, (input, job) =>
        {
            using var pairs = AllPairs.Find(input, request, maxPairs, job);
            var answer = new PairsAnswer(pairs.Total, pairs.Histogram, pairs.Read());
            return new(space, answer, ResultCsv.Lines(pairs.Read()), job.Cancellation);
        });
    }

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> neighbours in all.</summary>
    public async Task<JobWork> KnnAsync(KnnRequest request, long maxPairs)
    {
        AllNeighbours.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return OnSnapshots(request.Against, (input, job) =>
        {
            using var neighbours = AllNeighbours.Find(input, request, maxPairs, job);
            var answer = new KnnAnswer(neighbours.Read());
            return new(space, answer, ResultCsv.Lines(neighbours.Read()), job.Cancellation);
        });
    }

    public async Task<JobWork> ClustersAsync(ClustersRequest request)
    {
        Clusterer.Check(request, await DefinitionAsync());
        return OnSnapshots(against: null, (input, job) =>
        {
            var clusters = Clusterer.Find(input.Own, request, job.Progress, job.Cancellation);
            return new(space, new ClustersAnswer(clusters), ResultCsv.Lines(clusters), job.Cancellation);
        });
    }

    private async Task<CollectionDefinition> DefinitionAsync() => (await catalog.GetAsync(collection)).Definition;

    private async Task<CollectionDefinition?> OtherDefinitionAsync(string? against)
    {
        if (against == collection)
        {
            throw BinSketchException.Invalid(
                $"'against' names '{collection}', which is the job's own collection. "
                    + "Name another, or leave it out to compare the documents with each other."
            );
        }

        return against is null ? null : (await catalog.GetAsync(against)).Definition;
    }

    private JobWork OnSnapshots(string? against, Analyze analyze) =>
        (progress, cancellation) =>
            ScratchFile.Guard(() =>
            {
                var current = Get(collection);
                using var own = current.Open(cancellation);
                using var other = against is null ? null : Get(against).OpenSecond(cancellation);
                var job = JobContexts.Of(current.Sketcher.Quotas, space.Directory, progress, cancellation);
                return analyze(new(own, other), job);
            });

    private IServedCollection Get(string name) => catalog.GetAsync(name).AsTask().GetAwaiter().GetResult();
}
