using BinSketch.Analysis.Clustering;
using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Neighbours;

/// <summary>Divides the records of a corpus into clusters.</summary>
internal static class CorpusClusters
{
    /// <summary>Throws a <see cref="BinSketchException"/> if the request is not valid under the options.</summary>
    public static CorpusOptions Check(ClustersRequest request, CorpusOptions options)
    {
        Clusterer.Check(request, options.Define());
        return options;
    }

    /// <summary>Reads the sources a second time, for the words that describe the clusters.</summary>
    public static async Task<IReadOnlyList<DocumentCluster>> FindAsync(
        CorpusRun run,
        ClustersRequest request,
        string? output
    )
    {
        var file = run.Outputs.AddIfNamed(output);
        var corpus = await run.LoadAsync();
        var readable = corpus.Readable(references: false);
        var found = run.Compute("Clustering", job =>
            Clusterer.Find(corpus.Sets.Select(readable), corpus.Definition, request, job)
        );

        var describer = new ClusterDescriber(
            found.ConvertAll(members => Array.ConvertAll(members, position => readable[position]))
        );
        run.Begin("Describing", run.Sources);
        foreach (var (ordinal, record) in run.Sources.SelectMany(source => source.Read(run.Cancellation)).Index())
        {
            if (describer.Sampled.Contains(ordinal) && record.Document is { } document)
            {
                describer.Add(ordinal, Keywords.Of(document.Content));
            }
        }

        var clusters = describer.Describe(new RecordIds(corpus, run.Notes).Of);
        await WriteAsync(file, clusters, run.Cancellation);
        return clusters;
    }

    public static Task WriteAsync(
        OutputFile? file,
        IReadOnlyList<DocumentCluster> clusters,
        CancellationToken cancellation
    ) => ResultFiles.WriteAsync(file, new { clusters }, ResultCsv.Lines(clusters), cancellation);
}
