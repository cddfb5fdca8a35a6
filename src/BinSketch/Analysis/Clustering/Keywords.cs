using System.Collections.Frozen;
using BinSketch.Features.Text;

namespace BinSketch.Analysis.Clustering;

/// <summary>The words or items of a document that could describe it to a person.</summary>
internal static class Keywords
{
    /// <summary>Between a category's column and its value, as in a preview.</summary>
    public const string CategorySeparator = ": ";

    /// <summary>
    /// A word that is common everywhere scores low in any language. These are left out even where one cluster has more
    /// of them, as one of long texts does.
    /// </summary>
    private static readonly FrozenSet<string> StopWords = """
        a about after again against all also am an and any are as at be because been before being between both but by
        can could d did do does doing don down during each for from had has have having he her here hers him his how i
        if in into is it its just ll m may me might more most much must my no nor not now of off on once only onto or
        other our out over own re s shall she should so some such t than that the their them then there these they this
        those through to too under until up upon us ve very was we were what when where which while who whom why will
        with would you your
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToFrozenSet();

    /// <summary>A text gives single words, however its collection cuts it.</summary>
    public static IEnumerable<string> Of(Content content) =>
        content.Text is { } text ? OfText(text, isCut: false) : content.ReadableItems(CategorySeparator);

    /// <param name="text">The text.</param>
    /// <param name="isCut">Whether it may end in the middle of a word, which is then left out.</param>
    public static IEnumerable<string> OfText(string text, bool isCut) =>
        TextCutter.ToList(text, new()).SkipLast(isCut ? 1 : 0).Where(word => !StopWords.Contains(word));
}
