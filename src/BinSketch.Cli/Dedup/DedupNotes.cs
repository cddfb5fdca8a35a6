using BinSketch.Hosting.Corpora;

namespace BinSketch.Cli.Dedup;

/// <summary>What a user should know about a whole run, although it is no error.</summary>
internal static class DedupNotes
{
    public static IEnumerable<string> Of(DedupPlan plan, Corpus corpus)
    {
        var filled = corpus.Parts.FindAll(part => part.Count > 0);
        var text = filled.Find(part => part.HasText);
        if (plan.CutsText && text is null)
        {
            yield return "No record was read as a text, so --unit and --shingle changed nothing.";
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
}
