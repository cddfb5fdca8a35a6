using BinSketch.Files.Corpora;
using BinSketch.Files.Lists;

namespace BinSketch.Files.Dedup;

/// <summary>A checked command line of 'dedup'. An output that is not asked for is null.</summary>
internal sealed record DedupPlan
{
    public required CorpusPlan Corpus { get; init; }

    public required DuplicateRules Rules { get; init; }

    /// <summary>Whether the first source's profile chooses between the record matcher and the presets.</summary>
    public required bool UsesProfile { get; init; }

    /// <summary>The files of questions and answers, for the record matcher.</summary>
    public PairFiles PairFiles { get; init; } = new();

    /// <summary>Which of the record matcher's matches are dropped; null for the default, the sure ones.</summary>
    public Certainty? Accept { get; init; }

    /// <summary>Whether a linkage was given, which the record matcher has no use for.</summary>
    public bool HasLinkage { get; init; }

    /// <summary>The first option that is given and that only the record matcher takes.</summary>
    public string? MatcherOption => Accept is null ? PairFiles.FirstOption : "accept";

    public required string? Output { get; init; }

    public required string? OutputFolder { get; init; }

    /// <summary>Whether the copy of an xlsx in the output folder is a workbook, and not CSV.</summary>
    public bool KeepsWorkbooks { get; init; }

    /// <summary>Whether a keeper's empty cells are filled from its duplicates.</summary>
    public bool Fills { get; init; }

    public required string? Groups { get; init; }

    public required string? Assignments { get; init; }

    public string? Report { get; init; }

    public bool WritesRecords => Output is not null || OutputFolder is not null;

    /// <summary>
    /// Each source's path below the output folder: its own name, unless two have the same. Then all keep as much of
    /// their paths as tells them apart.
    /// </summary>
    public string[] OutputNames()
    {
        var sources = Corpus.Sources;
        var distinct = sources.DistinctBy(source => source.OwnName, StringComparer.OrdinalIgnoreCase).Count();
        var names = sources.Select(source => distinct == sources.Count ? source.OwnName : source.Label);
        return
        [
            .. names.Zip(sources, (name, source) =>
                source.Texts is null ? Outputs.OutputNames.ForCopy(name, source.Path, KeepsWorkbooks) : name
            ),
        ];
    }
}
