using BinSketch.Passages.Model;

namespace BinSketch.Files.Passages;

/// <summary>Looks for text that most documents have, as they would an assignment, in a sample of them.</summary>
internal static class CommonText
{
    private const int SampleSize = 100;

    /// <summary>Fewer documents with the same text are as likely to be a ring of copies.</summary>
    private const int MinDocuments = 4;

    /// <summary>The start of such a text; null if there is none.</summary>
    public static string? Find(CorpusPassages passages)
    {
        var count = passages.Documents.Count;
        var size = Math.Min(count, SampleSize);
        var sample = Enumerable.Range(0, size).Select(index => (int)((long)index * count / size)).ToHashSet();
        var byOther = sample
            .SelectMany(document => passages.Found.Read(document).Take(PassageLimits.TextsPerPassage))
            .GroupBy(shared => shared.Other);
        foreach (var sharers in byOther.OrderBy(sharers => sharers.Key))
        {
            var (documents, offset) = MostShared(sharers);
            documents += !passages.HasReferences && sample.Contains(sharers.Key) ? 1 : 0;
            if (documents >= MinDocuments && 2 * documents > size)
            {
                var text = new CodePointText(passages.Others.Texts.Read(sharers.Key));
                return Excerpt.Of(text.Text[text.IndexOf(offset)..].ReplaceLineEndings(" "));
            }
        }

        return null;
    }

    /// <summary>The place in one text that the most documents have a passage of.</summary>
    private static (int Documents, int Offset) MostShared(IEnumerable<SharedPassages> sharers)
    {
        var edges = sharers.SelectMany(shared => EdgesOf(shared.Passages)).Order();
        (int Documents, int Offset) best = default;
        var depth = 0;
        foreach (var (offset, change) in edges)
        {
            depth += change;
            best = depth > best.Documents ? (depth, offset) : best;
        }

        return best;
    }

    /// <summary>Where a document's passages start and end in the other text, without their overlaps.</summary>
    private static IEnumerable<(int Offset, int Change)> EdgesOf(Passage[] passages)
    {
        var covered = 0;
        foreach (var passage in passages.OrderBy(passage => passage.OtherStart))
        {
            if (passage.OtherEnd > covered)
            {
                yield return (Math.Max(covered, passage.OtherStart), 1);
                yield return (passage.OtherEnd, -1);
                covered = passage.OtherEnd;
            }
        }
    }
}
