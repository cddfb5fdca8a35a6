using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Passages;
using BinSketch.Passages.Model;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Passages;

/// <summary>The stages of 'passages': check every source, read the texts, search them, and write the outputs.</summary>
internal static class PassageSearch
{
    /// <param name="run">A run of the plan's <see cref="PassagePlan.Inputs"/>.</param>
    /// <param name="plan">A plan that was checked.</param>
    public static async Task<CorpusPassages> RunAsync(CorpusRun run, PassagePlan plan)
    {
        var output = run.Outputs.AddIfNamed(plan.Output);
        var shares = run.Outputs.AddIfNamed(plan.Shares);
        run.Notes.AddRange(plan.Notes);
        await run.OpenAsync();
        foreach (var ignored in run.Sources.TakeLast(plan.Ignored.Count).OfType<RecordsSource>())
        {
            ChooseReading(ignored, run);
        }

        await run.CheckAsync(plan.Corpus.Options, writesSources: false);

        var passages = Search(run, plan);
        run.Notes.AddRange(PassageNotes.Of(plan, passages));

        run.Begin("Writing", []);
        var rows = passages.Rows();
        await ResultFiles.WriteAsync(output, new { Passages = rows }, LinesOf(rows), run.Cancellation);
        var documents = passages.Shares();
        await ResultFiles.WriteAsync(shares, new { Shares = documents }, LinesOf(documents), run.Cancellation);
        return passages;
    }

    /// <summary>
    /// Ignored records are laid out as the references or sources are, or else their layout is detected.
    /// </summary>
    private static void ChooseReading(RecordsSource ignored, CorpusRun run)
    {
        try
        {
            ignored.Check(run.Plan.Options, willBeWritten: false, run.Cancellation);
            if (ignored.Read(run.Cancellation).Take(1).All(record => record.Document?.Content.Text is [_, ..]))
            {
                return;
            }
        }
        catch (BinSketchException)
        {
            // If the file is at fault and not the options, the check of all sources reports it.
        }

        ignored.Reading = new();
    }

    private static CorpusPassages Search(CorpusRun run, PassagePlan plan)
    {
        run.Begin("Reading", run.Sources);
        var hasReferences = plan.Corpus.References.Count > 0;
        var firstIgnored = run.Sources.Count - plan.Ignored.Count;

        // The three lists share a quarter of the memory, and the search gets the rest.
        var memory = plan.Corpus.Options.MemoryBytes / 4;
        var ignoredBytes = memory / 16;
        var sideBytes = (memory - ignoredBytes) / (hasReferences ? 2 : 1);
        var ignored = Load(run.Sources[firstIgnored..], ignoredBytes, notes: []);
        RequireAllRead(run.Sources[firstIgnored..]);
        var documents = Load(run.OwnSources, sideBytes, run.Notes);
        if (documents.Count < (hasReferences ? 1 : 2))
        {
            RequireAllRead(run.OwnSources);
        }

        var referenceSources = run.Sources[plan.Corpus.Sources.Count..firstIgnored];
        var references = hasReferences ? Load(referenceSources, sideBytes, run.Notes) : null;
        if (references?.Count == 0)
        {
            RequireAllRead(referenceSources);
        }

        var texts = new PassageTexts(documents.Texts)
        {
            References = references?.Texts,
            Ignored = ignored.Count > 0 ? ignored.Texts : null,
        };
        var found = run.Hold(run.Compute("Finding passages", job => PassageFinder.Find(texts, job)));
        return new(documents, references ?? documents, found, run.Cancellation);

        DocumentList Load(List<CorpusSource> sources, long bytes, List<Notice> notes)
        {
            var list = run.Hold(new DocumentList(bytes, plan.Corpus.Options.ScratchDirectory));
            list.Load(sources, notes, run.Cancellation);
            return list;
        }
    }

    /// <summary>Throws where going on without a skipped file would give a result that misleads.</summary>
    private static void RequireAllRead(List<CorpusSource> sources)
    {
        if (sources.Find(source => source.Bad.Count > 0) is { } unread)
        {
            throw BinSketchException.Invalid($"{unread.Name}: {unread.Bad.First[0].Message} Nothing was compared.");
        }
    }

    private static IEnumerable<string> LinesOf(IEnumerable<PassageRow> rows) =>
        rows.Select(row =>
                ResultCsv.Line(row.Id, row.Start, row.End, row.OtherId, row.OtherStart, row.OtherEnd, row.Score)
            )
            .Prepend("id,start,end,otherId,otherStart,otherEnd,score\r\n");

    /// <summary>A row for each document and other text, and one for each document that has no passage.</summary>
    private static IEnumerable<string> LinesOf(IEnumerable<DocumentShare> documents) =>
        documents
            .SelectMany(
                document => document.Others.DefaultIfEmpty(),
                (document, other) =>
                    ResultCsv.Line(
                        document.Id,
                        document.Words,
                        document.Share,
                        other?.Id,
                        other?.Share,
                        other?.Passages
                    )
            )
            .Prepend("id,words,share,otherId,shareInOther,passages\r\n");
}
