namespace BinSketch.Files.Corpora;

/// <summary>What a user should know about how a corpus was read, although it is no error.</summary>
internal static class CorpusNotes
{
    public static List<Notice> Of(CorpusPlan plan, Corpus corpus)
    {
        List<Notice> notes = [];
        var filled = corpus.Parts.FindAll(part => part.Count > 0);
        var text = filled.Find(part => part.HasText);
        if (plan.CutsText && text is null)
        {
            notes.Add(
                $"No record was read as a text, so {Option("unit")}, {Option("shingle")}, {Option("foldAccents")} and "
                    + $"{Option("symbols")} changed nothing."
            );
        }

        if (text is not null && filled.Find(part => !part.HasText) is { } other)
        {
            notes.Add(
                $"{text.Source.Name} was read as texts and {other.Source.Name} was not, so the two may have "
                    + $"nothing in common. Check {Option("format")} and {Option("textColumn")}."
            );
        }

        var shingle = corpus.Definition.Text.Shingle;
        var brief = Enumerable.Range(0, corpus.References).Count(ordinal => corpus.SizeAt(ordinal) == 1);
        if (brief > 0 && shingle > 1 && text is not null)
        {
            notes.Add(
                $"{brief:N0} of the references are no longer than one shingle. One that is shorter matches only an "
                    + $"equal record. 'binsketch dedup --ngram 13', without a threshold, finds it inside longer ones."
            );
        }

        if (plan.References.Count > 0 && corpus.References == 0)
        {
            notes.Add("The references have no records, so nothing matched them.");
        }

        return notes;
    }
}
