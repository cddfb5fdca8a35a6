using System.Runtime.InteropServices;

namespace BinSketch.Passages.Alignment;

/// <summary>Gives each word of a document to one match at most. For one thread.</summary>
internal sealed class Overlaps
{
    private const int MinRestOfRun = 20;

    private readonly List<bool> _taken = [];

    /// <summary>
    /// The best matches choose first. Another is cut back at its ends, or removed if too little of it is left. What
    /// remains is in the document's order.
    /// </summary>
    public void Resolve(List<WordMatch> matches)
    {
        if (matches.Count < 2)
        {
            return;
        }

        var first = matches.Min(match => match.Own.Start);
        CollectionsMarshal.SetCount(_taken, matches.Max(match => match.Own.End) - first);
        var taken = CollectionsMarshal.AsSpan(_taken);
        taken.Clear();

        matches.Sort((a, b) => RankOf(a).CompareTo(RankOf(b)));
        var kept = 0;
        for (var index = 0; index < matches.Count; index++)
        {
            var match = matches[index];
            var words = taken.Slice(match.Own.Start - first, match.Own.Length);
            var start = words.IndexOf(false);
            var end = words.LastIndexOf(false) + 1;
            var isEnough = 3 * (end - start) >= 2 * words.Length || (match.IsVerbatim && end - start >= MinRestOfRun);
            if (start >= 0 && isEnough && !words[start..end].Contains(true))
            {
                words.Fill(true);
                matches[kept++] = match.Trim(start, words.Length - end);
            }
        }

        CollectionsMarshal.SetCount(matches, kept);
        matches.Sort((a, b) => a.Own.Start - b.Own.Start);
    }

    private static (float, int, int) RankOf(WordMatch match) =>
        (-match.Own.Length * match.Score, match.Own.Start, match.Other.Start);
}
