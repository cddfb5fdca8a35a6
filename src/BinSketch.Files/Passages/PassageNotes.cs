using BinSketch.Files.Paths;
using BinSketch.Passages.Model;

namespace BinSketch.Files.Passages;

/// <summary>What a user should know about the passages that were found, although it is no error.</summary>
internal static class PassageNotes
{
    public static List<Notice> Of(PassagePlan plan, CorpusPassages passages)
    {
        List<Notice> notes = [];
        if (CommonText.Find(passages) is { } common)
        {
            notes.Add(
                $"Most documents have the text '{common}'. If it is an assignment or a template, name a file that "
                    + $"holds it in {Option("ignore")}."
            );
        }

        if (passages.IsPartial)
        {
            notes.Add(
                $"Some text is in more than {PassageLimits.TextsPerPassage} documents, and was paired with only the "
                    + $"first {PassageLimits.TextsPerPassage} of them, so not every pair is listed. To leave such text "
                    + $"out, name a file that holds it in {Option("ignore")}."
            );
        }

        if (passages.HasReferences && passages.Others.Count == 0)
        {
            notes.Add(NoticeCode.NothingFound, "The references have no documents, so nothing matched them.");
        }

        if (!passages.HasReferences && passages.Documents.Count == 1)
        {
            var advice = plan.Corpus.Sources.Exists(source => source.Texts?.Choices.HandIns == true)
                ? (Wording)$"Name the folder whose subfolders are the hand-ins."
                : $"Name more sources, or what to compare it with in {Option("against")}.";
            notes.Add(NoticeCode.NothingFound, $"There is only one document. {advice}");
        }

        foreach (var output in plan.Outputs)
        {
            if (Array.Find(plan.Corpus.Folders, folder => FileIdentity.IsInside(output, folder)) is { } parent)
            {
                notes.Add($"'{output}' lies in '{parent}', so a later run would read it as a document. Move it out.");
            }
        }

        return notes;
    }
}
