using System.CommandLine;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Parsing;

/// <summary>The options that choose a measure and its weights.</summary>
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

    /// <summary>Throws unless the weights are given for Tversky, and for it alone.</summary>
    public (Measure Measure, double? Alpha, double? Beta) Read(ParseResult parsed)
    {
        var measure = parsed.GetValue(_measure) ?? Measure.Jaccard;
        var alpha = parsed.GetValue(_alpha);
        var beta = parsed.GetValue(_beta);
        if (measure == Measure.Tversky && (alpha is null || beta is null))
        {
            throw new UsageException("--measure tversky needs both of its weights, as in --alpha 0.9 --beta 0.1.");
        }

        if (measure != Measure.Tversky && OptionFactory.FirstGiven(parsed, [_alpha, _beta]) is { } weight)
        {
            throw new UsageException($"{weight.Name} applies only to --measure tversky. Choose that, or remove it.");
        }

        return (measure, alpha, beta);
    }
}
