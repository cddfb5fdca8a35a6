using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Results;

namespace BinSketch.Hosting;

/// <summary>The work of a job. It blocks its thread, and the caller disposes the result.</summary>
internal delegate JobResult JobWork(Progress progress, CancellationToken cancellation);

/// <summary>Checks requests for duplicates, pairs and clusters, and turns each into the work of a job.</summary>
/// <param name="catalog">Holds the collection.</param>
/// <param name="collection">The collection's name. The work sees it as it is when the work starts.</param>
/// <param name="scratchDirectory">Where temporary files and the result are written.</param>
internal sealed class AnalysisJobs(ICatalog catalog, string collection, string scratchDirectory)
{
    private delegate JobResult Analyze(CollectionView view, Progress progress, CancellationToken cancellation);

    public async Task<JobWork> DuplicatesAsync(DuplicatesRequest request)
    {
        DuplicateFinder.Check(request, await DefinitionAsync());
        return OnSnapshot(
            (view, progress, cancellation) =>
            {
                var groups = DuplicateFinder.Find(
                    new(view),
                    request,
                    new(progress, cancellation) { ScratchDirectory = scratchDirectory }
                );
                return new(scratchDirectory, new DuplicatesAnswer(groups), ResultCsv.Lines(groups), cancellation);
            }
        );
    }

    /// <summary>The work fails if it finds more than <paramref name="maxPairs"/> pairs.</summary>
    public async Task<JobWork> PairsAsync(PairsRequest request, long maxPairs)
    {
        AllPairs.Check(request, await DefinitionAsync());
        return OnSnapshot(
            (view, progress, cancellation) =>
            {
                using var pairs = AllPairs.Find(
                    new(view),
                    request,
                    maxPairs,
                    new(progress, cancellation) { ScratchDirectory = scratchDirectory }
                );
                var answer = new PairsAnswer(pairs.Total, pairs.Histogram, pairs.Read());
                return new(scratchDirectory, answer, ResultCsv.Lines(pairs.Read()), cancellation);
            }
        );
    }

    public async Task<JobWork> ClustersAsync(ClustersRequest request)
    {
        Clusterer.Check(request, await DefinitionAsync());
        return OnSnapshot(
            (view, progress, cancellation) =>
            {
                var clusters = Clusterer.Find(view, request, progress, cancellation);
                return new(scratchDirectory, new ClustersAnswer(clusters), ResultCsv.Lines(clusters), cancellation);
            }
        );
    }

    private async Task<CollectionDefinition> DefinitionAsync() => (await catalog.GetAsync(collection)).Definition;

    private JobWork OnSnapshot(Analyze analyze) =>
        (progress, cancellation) =>
            ScratchFile.Guard(() =>
            {
                var current = catalog.GetAsync(collection).AsTask().GetAwaiter().GetResult();
                using var view = current.Open(cancellation);
                return analyze(view, progress, cancellation);
            });
}
