using BinSketch.Files.Corpora;
using BinSketch.Files.Sources;

namespace BinSketch.Files.Dedup;

/// <summary>A checked command line of 'dedup'. An output that is not asked for is null.</summary>
internal sealed record DedupPlan
{
    /// <summary>The sources as the command line has them, between spaces.</summary>
    public required string Name { get; init; }

    public required List<ListedSource> Sources { get; init; }

    public required List<ListedSource> References { get; init; }

    public required ImportOptions Reading { get; init; }

    public required ImportOptions ReferenceReading { get; init; }

    public required CorpusOptions Corpus { get; init; }

    /// <summary>Whether options on the cutting of text were given.</summary>
    public required bool CutsText { get; init; }

    public required string? Output { get; init; }

    public required string? OutputFolder { get; init; }

    public required string? Groups { get; init; }

    public required string? Assignments { get; init; }

    public bool WritesRecords => Output is not null || OutputFolder is not null;

    /// <summary>
    /// Each source's path below the output folder: its own name, unless two have the same. Then all keep as much of
    /// their paths as tells them apart.
    /// </summary>
    public string[] OutputNames()
    {
        var distinct = Sources.DistinctBy(source => source.OwnName, StringComparer.OrdinalIgnoreCase).Count();
        var names = Sources.Select(source => distinct == Sources.Count ? source.OwnName : source.Label);
        return
        [
            .. names.Zip(Sources, (name, source) => source.Texts is null ? Outputs.OutputNames.ForCopy(name) : name),
        ];
    }
}
