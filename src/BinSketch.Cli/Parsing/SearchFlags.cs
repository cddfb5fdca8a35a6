using System.CommandLine;
using BinSketch.Model;

namespace BinSketch.Cli.Parsing;

/// <summary>The flags of the commands that look for the best matches of a query or of each record.</summary>
/// <param name="limitHelp">The help for --k.</param>
internal sealed class SearchFlags(string limitHelp)
{
    private readonly MeasureFlags _measure = new("How sets are compared; jaccard by default.");
    private readonly Option<double?> _threshold = new("--threshold", "-t")
    {
        HelpName = "score",
        Description = "The lowest score; for hamming, the greatest distance.",
    };
    private readonly Option<SearchMode?> _mode = OptionFactory.Choice<SearchMode>(
        "--mode",
        "True scores or estimates; auto by default, which is exact wherever features are kept."
    );

    public Option<int?> K { get; } = new("--k", "-k") { HelpName = "count", Description = limitHelp };

    public Option[] All => [.. _measure.All, _threshold, K, _mode];

    public ComparisonOptions Read(ParseResult parsed) =>
        _measure.Read(parsed) with
        {
            Threshold = parsed.GetValue(_threshold),
            Mode = parsed.GetValue(_mode) ?? SearchMode.Auto,
        };
}
