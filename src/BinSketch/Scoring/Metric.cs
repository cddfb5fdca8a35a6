using System.Globalization;
using BinSketch.Model;

namespace BinSketch.Scoring;

/// <summary>A measure with its parameters, checked.</summary>
/// <param name="Measure">Never <see cref="Measure.Tanimoto"/>, which is Jaccard.</param>
/// <param name="Alpha">For Tversky, the weight of the features that only the query has, in millionths.</param>
/// <param name="Beta">For Tversky, the weight of the features that only the document has, in millionths.</param>
internal readonly record struct Metric(Measure Measure, double Alpha = 0, double Beta = 0)
{
    /// <summary>Weights of up to six decimals are whole numbers of these, so a score takes just one rounding.</summary>
    public const double WeightScale = 1_000_000;

    /// <summary>Tversky in the direction in which it is higher.</summary>
    public const Measure TverskyEitherWay = (Measure)(-1);

    private const double MaxWeight = 1000;

    /// <summary>Whether a score changes when the query and the document are swapped.</summary>
    public bool IsDirected => Measure == Measure.Containment || (Measure == Measure.Tversky && Alpha != Beta);

    /// <summary>For a directed metric, whether a pair scores higher with its smaller set as the query.</summary>
    public bool FavoursSmallerQuery => Measure == Measure.Containment || Alpha > Beta;

    /// <summary>The higher of a pair's two scores, for work that treats a pair as one link.</summary>
    public Metric EitherWay =>
        Measure switch
        {
            Measure.Containment => new(Measure.Overlap),
            Measure.Tversky => new(TverskyEitherWay, Math.Max(Alpha, Beta), Math.Min(Alpha, Beta)),
            _ => this,
        };

    /// <summary>A measure that has no parameters.</summary>
    public static implicit operator Metric(Measure measure) => Of(new ComparisonOptions { Measure = measure });

    /// <summary>Throws unless the weights are given for Tversky, and for it alone.</summary>
    public static Metric Of(ComparisonOptions comparison)
    {
        var measure = comparison.Measure;
        if (measure != Measure.Tversky)
        {
            return comparison is { Alpha: null, Beta: null }
                ? new(measure == Measure.Tanimoto ? Measure.Jaccard : measure)
                : throw BinSketchException.Invalid(
                    $"{Mention.Option("alpha")} and {Mention.Option("beta")} belong to the measure 'tversky', and the "
                        + $"measure is '{Wording.NameOf(measure)}'. "
                        + $"Leave them out, or choose {Mention.Set("measure", "tversky")}."
                );
        }

        if (comparison is not { Alpha: { } alpha, Beta: { } beta })
        {
            throw BinSketchException.Invalid(
                $"The measure 'tversky' needs {Mention.Option("alpha")}, the weight of what only the query has, and "
                    + $"{Mention.Option("beta")}, the weight of what only the document has, such as 0.9 and 0.1."
            );
        }

        return new(measure, Scaled(alpha, "alpha"), Scaled(beta, "beta"));
    }

    private static double Scaled(double weight, string name)
    {
        if (weight is not (>= 0 and <= MaxWeight))
        {
            var given = weight.ToString(CultureInfo.InvariantCulture);
            throw BinSketchException.Invalid(
                $"{Mention.Option(name)} is {given}. It must be from 0 to 1,000, such as 0.5."
            );
        }

        var whole = Math.Round(weight * WeightScale);
        return whole / WeightScale == weight ? whole : weight * WeightScale;
    }
}
