using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;
using BinSketch.Wire.Results;

namespace BinSketch.Cli.Commands;

/// <summary>Clusters a file in this process, or a collection on its service.</summary>
internal sealed class ClusterCommand : ClientCommand
{
    private readonly Argument<string?> _path = new("file")
    {
        Description =
            "A file to cluster with no service; - is standard input. Without one, the service clusters its collection.",
        Arity = ArgumentArity.ZeroOrOne,
    };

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
    private readonly TextFlags _text = new();
    private readonly ImportFlags _flags = new();

    public ClusterCommand(Terminal terminal)
        : base("cluster", "Divide a file, or a collection of the service, into clusters.", terminal)
    {
        AddCollectionOption();
        Add(_path);
        Array.ForEach<Option>([_k, _output, _algorithm, _seed, _sketchBits, .. _text.All, .. _flags.All], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetValue(_path);
        Option[] inapplicable = path is null ? [.. _text.All, .. _flags.All] : ServiceOptions;
        if (OptionFactory.FirstGiven(parsed, inapplicable) is { } unused)
        {
            var advice = path is null ? "a file. Name one" : "a collection of the service. Leave the file out";
            throw new UsageException($"{unused.Name} is for {advice}, or remove the option.");
        }

        ResultFiles.Check(_output.Name, parsed.GetValue(_output), path);
        await (path is null ? base.RunAsync(parsed, cancellation) : RunLocallyAsync(parsed, path, cancellation));
    }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var request = RequestOf(parsed);
        var clusters = await ProgressBar.ShowAsync(Terminal, progress => SaveAsync(
                parsed,
                () =>
                {
                    progress.Begin($"Clustering {client.Collection}");
                    return client.FindClustersAsync(request, progress, cancellation);
                },
                cancellation
            ));
        Report(parsed, clusters, null);
    }

    private async Task RunLocallyAsync(ParseResult parsed, string path, CancellationToken cancellation)
    {
        var request = RequestOf(parsed);
        using var local = new LocalFile(path, parsed, _flags, _text, collection => collection.Check(request));
        var clusters = await local.RunAsync(
            Terminal,
            (input, progress) =>
                SaveAsync(
                    parsed,
                    async () =>
                    {
                        var file = await local.DetectAsync(input, progress, cancellation);
                        await local.LoadAsync(file, progress, cancellation);
                        var found = await progress.FollowAsync("Clustering", steps =>
                            local.Collection.FindClusters(request, file, steps, cancellation)
                        );
                        input.RequireUnchanged();
                        return found;
                    },
                    cancellation
                ),
            cancellation
        );
        Report(parsed, clusters, local);
    }

    private ClustersRequest RequestOf(ParseResult parsed) =>
        new()
        {
            K = parsed.GetValue(_k) ?? throw new UsageException("Say how many clusters to make, as in --k 5."),
            Algorithm = parsed.GetValue(_algorithm) ?? ClusterAlgorithm.SphericalKMeans,
            Seed = parsed.GetValue(_seed) ?? 0,
            SketchBits = parsed.GetValue(_sketchBits),
        };

    private Task<IReadOnlyList<DocumentCluster>> SaveAsync(
        ParseResult parsed,
        Func<Task<IReadOnlyList<DocumentCluster>>> find,
        CancellationToken cancellation
    ) =>
        ResultFiles.SaveAsync(parsed.GetValue(_output), find, (file, clusters) =>
            ResultFiles.WriteAsync(file, new { clusters }, ResultCsv.Lines(clusters), cancellation)
        );

    private void Report(ParseResult parsed, IReadOnlyList<DocumentCluster> clusters, LocalFile? local)
    {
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
                    Bad = local?.Bad.Count,
                    Errors = local?.Bad.First,
                    Notes = local?.Notes.Messages(),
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
