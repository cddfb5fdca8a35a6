using BinSketch.Features;
using BinSketch.Files.Corpora;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Cutting;

/// <summary>The notes on repeated paragraphs that stay, and on a run that found none.</summary>
internal static class ParagraphNotes
{
    public static List<Notice> Of(Corpus corpus, ParagraphCuts cuts)
    {
        List<Notice> notes = [];
        if (cuts.Unchangeable.Count > 0)
        {
            var names = Messages.List(cuts.Unchangeable.Select(record => corpus.NameAt(record).Id!));
            notes.Add(
                $"Paragraphs are cut only from a text that is one plain file, and not from docx, odt, PDF or HTML. "
                    + $"Of the texts with repeated paragraphs, {cuts.Unchangeable.Count:N0} were kept whole: {names}."
            );
        }
        else if (corpus.Records > 0 && cuts.Compared == 0)
        {
            notes.Add(
                NoticeCode.NothingFound,
                $"No paragraph has {Paragraphs.MinWords} words, so none was compared. To compare whole records, "
                    + $"remove {Option("paragraphs")}."
            );
        }
        else if (corpus.Records > 0 && !cuts.Cut.Any())
        {
            notes.Add(
                NoticeCode.NothingFound,
                corpus.Options.Paragraphs == ParagraphMatch.Equal
                    ? (Wording)$"No paragraph is repeated exactly. To cut similar ones, give a {Option("threshold")}."
                    : $"No two paragraphs reach the {Option("threshold")}."
            );
        }

        return notes;
    }
}
