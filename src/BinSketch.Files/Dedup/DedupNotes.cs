using System.Globalization;
using BinSketch.Files.Corpora;

namespace BinSketch.Files.Dedup;

/// <summary>What a user should know about a whole run, although it is no error.</summary>
internal static class DedupNotes
{
    public static IEnumerable<string> Of(DedupPlan plan, Corpus corpus)
    {
        var filled = corpus.Parts.FindAll(part => part.Count > 0);
        var text = filled.Find(part => part.HasText);
        if (plan.CutsText && text is null)
        {
            yield return "No record was read as a text, so --unit, --shingle, --fold-accents and --symbols "
                + "changed nothing.";
        }

        if (text is not null && filled.Find(part => !part.HasText) is { } other)
        {
            yield return $"{text.Source.Name} was read as texts and {other.Source.Name} was not, so the two may have "
                + "nothing in common. Check --format and --text-column.";
        }

        var shingle = plan.Corpus.Definition.Text.Shingle;
        var brief = Enumerable.Range(0, corpus.References).Count(place => corpus.SizeAt(place) == 1);
        if (brief > 0 && shingle > 1 && text is not null)
        {
            yield return $"{brief:N0} of the references are no longer than one shingle. One that is shorter matches "
                + $"only an equal record; to find it inside a longer one, lower --shingle from {shingle}.";
        }

        if (plan.References.Count > 0 && corpus.References == 0)
        {
            yield return "The references have no records, so nothing matched them.";
        }
    }

    /// <summary>On a result that is likely not what the user hoped for.</summary>
    public static IEnumerable<string> OnResult(
        DedupPlan plan,
        Corpus corpus,
        CorpusDuplicates duplicates,
        CancellationToken cancellation
    )
    {
        if (duplicates.DifferingInSymbols().ToList() is [var (id, keeper), ..] differing)
        {
            yield return $"Of the dropped records, {differing.Count:N0} differ from their keepers only in symbols, "
                + $"as '{Excerpt.Of(id)}' does from '{Excerpt.Of(keeper)}'. "
                + "Add --symbols if C++ is not C#, and -5 not 5.";
        }

        if (corpus.Wordless > 0)
        {
            yield return $"Of the texts, {corpus.Wordless:N0} have symbols and no words, and were kept "
                + "without comparing. Add --symbols to compare them.";
        }

        if (duplicates.Count == 0 && corpus.Records > 0 && corpus.Records + corpus.References > 1)
        {
            yield return OnNothingFound(plan, corpus, duplicates.FindBestScore(cancellation));
        }
    }

    private static string OnNothingFound(
        DedupPlan plan,
        Corpus corpus,
        (double? Score, int Compared, bool IsOfAll) best
    )
    {
        var among = best.IsOfAll ? "" : $" among the first {best.Compared:N0} records";
        var found = best.Score is { } score
            ? $"The best score{among} is {Reachable(score)}; try --threshold {Reachable(score)} to see that pair"
            : $"No two records{among} share a feature";
        var isOfWords = corpus.Parts.Exists(part => part.HasText) && plan.Corpus.Definition.Text.Unit == TextUnit.Word;
        var forNames = isOfWords ? " For names and short texts, try --unit char --shingle 3 --threshold 0.55." : "";
        return $"No duplicates. {found}.{forNames} 'binsketch inspect' shows how a file is read.";
    }

    /// <summary>Rounded down, so that the pair meets it as a threshold.</summary>
    private static string Reachable(double score) =>
        (Math.Floor(score * 1000) / 1000).ToString(CultureInfo.InvariantCulture);
}
