using System.CommandLine;
using BinSketch.Files.Paths;
using BinSketch.Model;

namespace BinSketch.Cli.Parsing;

/// <summary>The flags of <see cref="ComparisonOptions"/> that every command which compares sets takes.</summary>
/// <param name="description">The help for --measure.</param>
internal sealed class MeasureFlags(string description)
{
    private readonly Option<Measure?> _measure = OptionFactory.Choice<Measure>("--measure", description);
    private readonly Option<double?> _alpha = OptionFactory.Value<double?>(
        "--alpha",
        "weight",
        "For tversky, the weight of the features that only the query has."
    );
    private readonly Option<double?> _beta = OptionFactory.Value<double?>(
        "--beta",
        "weight",
        "For tversky, the weight of the features that only the match has."
    );

    public Option[] All => [_measure, _alpha, _beta];

    /// <summary>
    /// Throws unless the weights are given for Tversky, and for it alone. The command adds its threshold and mode.
    /// </summary>
    public ComparisonOptions Read(ParseResult parsed)
    {
        var comparison = new ComparisonOptions
        {
            Measure = parsed.GetValue(_measure) ?? Measure.Jaccard,
            Alpha = parsed.GetValue(_alpha),
            Beta = parsed.GetValue(_beta),
        };
        var isTversky = comparison.Measure == Measure.Tversky;
        if (isTversky && (comparison.Alpha is null || comparison.Beta is null))
        {
            throw new UsageException(
                $"{Mention.Set("measure", "tversky")} needs both of its weights, as in {Mention.Set("alpha", "0.9")} "
                    + $"{Mention.Set("beta", "0.1")}."
            );
        }

        if (!isTversky && OptionFactory.FirstGiven(parsed, [_alpha, _beta]) is { } weight)
        {
            throw new UsageException(
                $"{weight.AsMention()} applies only to {Mention.Set("measure", "tversky")}. Choose that, or remove it."
            );
        }

        return comparison;
    }
}
