using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Analysis.Parts;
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

    private delegate JobResult Analyze(JobSource source, JobContext job);

    public async Task<JobWork> DuplicatesAsync(DuplicatesRequest request)
    {
        DuplicateFinder.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return Work(request.Against, (source, job) =>
        {
            var linker = DuplicateFinder.Check(request, source.Own, source.Against);
            var wanted = PartedJobs.ForDuplicates(linker, JobInput.Combine(source.Own, source.Against));
            var groups = source.OpenRoster(wanted) is { } roster
                ? PartedJobs.FindDuplicates(roster, request, linker, job)
                : DuplicateFinder.Find(source.OpenWhole(), request, job);
            return new(space, new DuplicatesAnswer(groups), ResultCsv.Lines(groups), job.Cancellation);
        });
    }

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> pairs.</summary>
    public async Task<JobWork> PairsAsync(PairsRequest request, long maxPairs)
    {
        AllPairs.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return Work(request.Against, (source, job) =>
        {
            var criteria = AllPairs.Check(request, source.Own, source.Against);
            using var pairs = source.OpenRoster(PartedJobs.ForPairs(criteria)) is { } roster
                ? PartedJobs.FindPairs(roster, request, criteria, maxPairs, job)
                : AllPairs.Find(source.OpenWhole(), request, maxPairs, job);
            var answer = new PairsAnswer(pairs.Total, pairs.Histogram, pairs.Read());
            return new(space, answer, ResultCsv.Lines(pairs.Read()), job.Cancellation);
        });
    }

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> neighbours in all.</summary>
    public async Task<JobWork> KnnAsync(KnnRequest request, long maxPairs)
    {
        AllNeighbours.Check(request, await DefinitionAsync(), await OtherDefinitionAsync(request.Against));
        return Work(request.Against, (source, job) =>
        {
            var criteria = AllNeighbours.Check(request, source.Own, source.Against);
            using var neighbours = source.OpenRoster(PartedJobs.ForNeighbours(criteria)) is { } roster
                ? PartedJobs.FindNeighbours(roster, request, criteria, maxPairs, job)
                : AllNeighbours.Find(source.OpenWhole(), request, maxPairs, job);
            var answer = new KnnAnswer(neighbours.Read());
            return new(space, answer, ResultCsv.Lines(neighbours.Read()), job.Cancellation);
        });
    }

    public async Task<JobWork> ClustersAsync(ClustersRequest request)
    {
        Clusterer.Check(request, await DefinitionAsync());
        return Work(against: null, (source, job) =>
        {
            var clusters = Clusterer.Find(source.OpenWhole().Own, request, job.Progress, job.Cancellation);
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

    private JobWork Work(string? against, Analyze analyze) =>
        (progress, cancellation) =>
            ScratchFile.Guard(() =>
            {
                var current = Get(collection);
                var job = JobContexts.Of(current.Sketcher.Quotas, space.Directory, progress, cancellation);
                using var source = new JobSource(current, against is null ? null : Get(against), job);
                return analyze(source, job);
            });

    private IServedCollection Get(string name) => catalog.GetAsync(name).AsTask().GetAwaiter().GetResult();
}
