using BinSketch.Passages.Model;
using BinSketch.Passages.Words;

namespace BinSketch.Passages;

/// <summary>A passage as it is listed for one of its documents.</summary>
/// <param name="Document">That document's ordinal.</param>
/// <param name="Other">The other text's.</param>
/// <param name="Words">The passage's words in the document.</param>
/// <param name="Passage">Its offsets and its score.</param>
internal readonly record struct Finding(int Document, int Other, WordRange Words, Passage Passage)
    : IComparable<Finding>
{
    public int CompareTo(Finding other) => SortKey.CompareTo(other.SortKey);

    private (int, int, int, int) SortKey => (Document, Other, Passage.Start, Passage.OtherStart);
}
