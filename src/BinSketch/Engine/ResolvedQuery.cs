using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Engine;

/// <summary>A query once its content is hashed, or its document is read from the store.</summary>
/// <param name="Set">What to search with.</param>
/// <param name="Content">Its content, if that was given, or is kept and was asked for.</param>
/// <param name="Sequence">For a stored document, the row that was read.</param>
internal sealed record ResolvedQuery(QuerySet Set, Content? Content, long? Sequence = null)
{
    /// <summary>How common its features are, if they have been counted.</summary>
    public Frequencies? Frequencies { get; private init; }

    /// <summary>
    /// The query with the frequencies of its features, and with their weights if the measure has any.
    /// </summary>
    public ResolvedQuery With(Frequencies frequencies, Measure measure) =>
        this with
        {
            Frequencies = frequencies,
            Set = measure == Measure.Idf ? Set.WithWeights(frequencies.Weights()) : Set,
        };
}
