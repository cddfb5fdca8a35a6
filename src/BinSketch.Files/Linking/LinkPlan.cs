using BinSketch.Files.Corpora;
using BinSketch.Files.Lists;
using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;

namespace BinSketch.Files.Linking;

/// <summary>Which rows the table of two linked lists has.</summary>
internal enum JoinKind
{
    /// <summary>The left rows that have a partner.</summary>
    Inner,

    /// <summary>All left rows.</summary>
    Left,

    /// <summary>All left rows, and then the right rows without a partner.</summary>
    Outer,

    /// <summary>The left rows without a partner.</summary>
    Anti,
}

/// <summary>A command line of 'link'. An output that is not asked for is null.</summary>
internal sealed record LinkPlan
{
    /// <summary>Its sources are the left list, and its references the right one.</summary>
    public required CorpusPlan Corpus { get; init; }

    public IReadOnlyList<NamedPair> Pairs { get; init; } = [];

    /// <summary>Whether any number of left rows may have the same right row.</summary>
    public bool IsLookup { get; init; }

    public JoinKind Join { get; init; } = JoinKind.Left;

    public string? Output { get; init; }

    public string? Links { get; init; }

    public string? Report { get; init; }

    public PairFiles PairFiles { get; init; } = new();

    /// <summary>
    /// Refuses a list that has no columns, and an output that would overwrite another file of the run.
    /// </summary>
    public void Check()
    {
        if (Corpus.Sources.Concat(Corpus.References).FirstOrDefault(source => source.Texts is not null) is { } texts)
        {
            throw new UsageException(
                $"Each file of '{texts.Path}' is one text, so it is no list. To read the files as records, add "
                    + $"{Set("records", "true")}."
            );
        }

        var claimed = PairFiles.Claim(Corpus.Files);
        claimed.AddOutput("output", Output);
        claimed.AddOutput("links", Links);
        ComputedTable.CheckName("output", Output);
        ResultFiles.CheckName("links", Links);
        ResultFiles.ClaimReport(claimed, Report);
    }
}
