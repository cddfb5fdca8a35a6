using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Files.Corpora;
using BinSketch.Files.Neighbours;
using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Commands;

/// <summary>Clusters files in this process, or a collection on its service.</summary>
internal sealed class ClusterCommand : ClientCommand
{
    private readonly Option<int?> _k = new("--k", "-k")
    {
        HelpName = "count",
        Description = "Required. The number of clusters.",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "Where to write the members: a .csv or .json file.",
    };
    private readonly Option<ClusterAlgorithm?> _algorithm = OptionFactory.Choice<ClusterAlgorithm>(
        "--algorithm",
        "The default suits text; kModes suits categorical rows."
    );
    private readonly Option<ulong?> _seed = OptionFactory.Value<ulong?>(
        "--seed",
        "number",
        "The same seed gives the same clusters; 0 by default."
    );
    private readonly Option<int?> _sketchBits = OptionFactory.Value<int?>(
        "--sketch-bits",
        "width",
        "The width to cluster at; by default the collection's fixed one, or 4096."
    );
    private readonly SourceFlags _sources = new(references: null);

    public ClusterCommand(Terminal terminal)
        : base("cluster", "Divide files, or without any a collection of the service, into clusters.", terminal)
    {
        AddCollectionOption();
        Array.ForEach<Option>([_k, _output, _algorithm, _seed, _sketchBits], Add);
        _sources.Sources.Arity = ArgumentArity.ZeroOrMore;
        _sources.AddTo(this);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var hasFiles = parsed.GetValue(_sources.Sources) is [_, ..];
        if (OptionFactory.FirstGiven(parsed, hasFiles ? ServiceOptions : _sources.All) is { } unused)
        {
            var advice = hasFiles ? "a collection of the service. Leave the file out" : "a file. Name one";
            throw new UsageException($"{unused.AsMention()} is for {advice}, or remove the option.");
        }

        await (hasFiles ? RunOnFilesAsync(parsed, cancellation) : base.RunAsync(parsed, cancellation));
    }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var request = RequestOf(parsed);
        ResultFiles.Check(parsed.GetValue(_output), []);
        using var outputs = new OutputSet();
        var file = outputs.AddIfNamed(parsed.GetValue(_output));
        var clusters = await ProgressBar.ShowAsync(Terminal, progress =>
        {
            progress.Begin($"Clustering {client.Collection}");
            return client.FindClustersAsync(request, progress, cancellation);
        });
        await CorpusClusters.WriteAsync(file, clusters, cancellation);
        outputs.Commit().ForEach(note => Terminal.WriteMessage(note.Message));
        Report(parsed, clusters, null);
    }

    private async Task RunOnFilesAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = RequestOf(parsed);
        var plan = _sources.Read(parsed, options => CorpusClusters.Check(request, options), cancellation);
        var output = parsed.GetValue(_output);
        ResultFiles.Check(output, plan.Files);
        using var run = new CorpusRun(plan, Terminal.PipedInput, cancellation);
        var clusters = await ProgressBar.FollowAsync(Terminal, run, () =>
            CorpusClusters.FindAsync(run, request, output)
        );
        Report(parsed, clusters, new CorpusReport(run, parsed));
    }

    private ClustersRequest RequestOf(ParseResult parsed) =>
        new()
        {
            K = parsed.GetValue(_k)
                ?? throw new UsageException($"Say how many clusters to make, as in {Mention.Set("k", "5")}."),
            Algorithm = parsed.GetValue(_algorithm) ?? ClusterAlgorithm.SphericalKMeans,
            Seed = parsed.GetValue(_seed) ?? 0,
            SketchBits = parsed.GetValue(_sketchBits),
        };

    private void Report(ParseResult parsed, IReadOnlyList<DocumentCluster> clusters, CorpusReport? report)
    {
        report?.WriteMessages(Terminal);
        if (clusters.Count < parsed.GetValue(_k))
        {
            Terminal.WriteMessage(
                clusters.Count == 0
                    ? "There are no documents to cluster."
                    : $"The documents differ too little for more clusters than {clusters.Count:N0}."
            );
        }

        if (WantsJson(parsed))
        {
            Terminal.WriteJson(
                new
                {
                    Documents = clusters.Sum(cluster => cluster.Members.Count),
                    Clusters = clusters.Select(cluster => new
                    {
                        cluster.Representative,
                        Size = cluster.Members.Count,
                        cluster.Description,
                    }),
                    report?.Bad,
                    report?.Errors,
                    Notes = report?.Notices.Messages(),
                    report?.Notices,
                }
            );
            return;
        }

        Terminal.WriteTable(["Cluster", "Size", "Representative", "Description"], clusters.Select(RowOf));

        static object?[] RowOf(DocumentCluster cluster, int index) =>
            [
                index + 1,
                (long)cluster.Members.Count,
                cluster.Representative,
                cluster.Description is null ? null : string.Join(", ", cluster.Description),
            ];
    }
}
