namespace BinSketch.Passages.Model;

/// <summary>A stretch of one text, and the stretch of another that says the same.</summary>
/// <param name="Start">Offsets count code points from 0.</param>
/// <param name="End">An end is exclusive.</param>
/// <param name="OtherStart">Where it starts in the other text.</param>
/// <param name="OtherEnd">Where it ends there.</param>
/// <param name="Score">From 0 to 1. It is 1 only if both have the same words in the same order.</param>
internal readonly record struct Passage(int Start, int End, int OtherStart, int OtherEnd, double Score);

/// <summary>The passages that a document shares with one other text.</summary>
/// <param name="Other">The other text's ordinal in <see cref="PassageTexts.Others"/>.</param>
/// <param name="Share">The share of the document's words that lie in these passages.</param>
/// <param name="Passages">
/// In the document's order. They may overlap in a reference, or in the earlier of two documents, and nowhere else.
/// </param>
internal sealed record SharedPassages(int Other, double Share, Passage[] Passages);

/// <summary>What a search for passages has found. Any thread may read it.</summary>
internal interface IFoundPassages : IDisposable
{
    /// <summary>The number of passages. One that two documents share counts once.</summary>
    long Passages { get; }

    /// <summary>The number of pairs of texts that share a passage.</summary>
    long Pairs { get; }

    /// <summary>
    /// Whether some passage is in so many texts that each document was paired with only the first
    /// <see cref="PassageLimits.TextsPerPassage"/> of them.
    /// </summary>
    bool IsPartial { get; }

    /// <summary>The number of a document's words that are not ignored.</summary>
    int WordsOf(int document);

    /// <summary>The share of those words that lie in some passage.</summary>
    double ShareOf(int document);

    /// <summary>
    /// A document's passages by the other text, the largest share first. Without references, each passage is listed for
    /// both of its documents.
    /// </summary>
    SharedPassages[] Read(int document);
}
