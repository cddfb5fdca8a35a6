using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Files.Passages;

/// <summary>A command line of 'passages'. An output that is not asked for is null.</summary>
internal sealed record PassagePlan
{
    public required CorpusPlan Corpus { get; init; }

    /// <summary>The sources of the text that does not count. They are opened as references.</summary>
    public List<ListedSource> Ignored { get; init; } = [];

    public string? Output { get; init; }

    public string? Shares { get; init; }

    public string? Report { get; init; }

    public string[] Outputs => [.. new[] { Output, Shares, Report }.OfType<string>()];

    /// <summary>What was said about the plan before anything was read.</summary>
    public IReadOnlyList<Notice> Notes { get; init; } = [];

    /// <summary>All that a run reads. The ignored sources are the last of its references.</summary>
    public CorpusPlan Inputs => Corpus with { References = [.. Corpus.References, .. Ignored] };

    /// <summary>The sentence that names a document in which no word counts.</summary>
    public string DescribeEmpty(string id) => $"{id} has no words{(Ignored is [] ? "" : " that count")}.";

    /// <summary>
    /// Refuses an output that would overwrite another file. Returns the plan in which each file has one role.
    /// </summary>
    public PassagePlan Checked()
    {
        var claimed = new ClaimedPaths(Inputs.Files);
        claimed.AddOutput("output", Output);
        claimed.AddOutput("shares", Shares);
        ResultFiles.CheckName("output", Output);
        ResultFiles.CheckName("shares", Shares);
        ResultFiles.ClaimReport(claimed, Report);
        return new SourceRoles(this).Separate();
    }
}
