using BinSketch.Analysis.Quoting;
using BinSketch.Analysis.Sets;
using BinSketch.Files.Corpora;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Dedup;

/// <summary>Finds the records that quote a reference. Each source of references is one test set.</summary>
internal static class QuotedReferences
{
    /// <summary>A phrase of more words seldom turns up by chance.</summary>
    private const int MaxWordsOfPhrase = 7;

    /// <summary>A reference that drops this many records is more likely a common phrase than a leak.</summary>
    private const int ManyRecords = 5;

    /// <param name="corpus">Read with <see cref="CorpusOptions.KeepsWordOrder"/>.</param>
    /// <param name="length">The number of words in a run.</param>
    /// <param name="job">Bounds the memory.</param>
    public static Quotations Find(Corpus corpus, int length, JobContext job)
    {
        var testSets = corpus.Parts.FindAll(part => part.Source.IsReference);
        int[] testSetOf = [.. testSets.SelectMany((part, number) => Enumerable.Repeat(number, part.Count))];
        return QuotationFinder.Find(corpus.SetSource, length, testSetOf, job);
    }

    /// <summary>Warns of very short references that drop many records, of joined columns, and of empty ones.</summary>
    public static List<Notice> NotesOn(CorpusDuplicates duplicates, int length)
    {
        var corpus = duplicates.Corpus;
        var phrases = duplicates
            .Links.Dropped.Select(duplicates.Links.KeeperOf)
            .Where(reference => corpus.SizeAt(reference) <= Math.Min(MaxWordsOfPhrase, length - 1))
            .CountBy(reference => reference)
            .Where(phrase => phrase.Value >= ManyRecords)
            .ToList();
        List<Notice> notes = [];
        if (phrases.Count > 0)
        {
            var (worst, records) = phrases.MaxBy(phrase => phrase.Value);
            notes.Add(
                $"Very short references dropped {phrases.Sum(phrase => phrase.Value):N0} records, which may hold them "
                    + $"by chance. '{Excerpt.Of(corpus.NameAt(worst).Id!)}' of {corpus.PartAt(worst).Source.Name} has "
                    + $"{Wording.Count(corpus.SizeAt(worst), "word")} and dropped {records:N0}. Check them with "
                    + $"{Option("groups")}, and take common phrases out of the references."
            );
        }

        if (corpus.Parts.Find(part => part.Source is { IsReference: true, Reading.TextColumns.Count: > 1 }) is { } set)
        {
            notes.Add(
                $"The columns {Messages.List(set.Source.Reading.TextColumns)} of {set.Source.Name} were joined as one "
                    + $"text, so a value of fewer than {length} words is not found by itself. To find those too, run "
                    + $"again with each column alone."
            );
        }

        if (corpus.Parts.Where(part => part.Source.IsReference).Sum(part => part.Empty) is > 0 and var empty)
        {
            notes.Add($"Nothing quotes the references that have no words: {empty:N0}.");
        }

        return notes;
    }
}
