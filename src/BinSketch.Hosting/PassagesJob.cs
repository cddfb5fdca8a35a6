using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Passages;
using BinSketch.Passages.Model;
using BinSketch.Scratch;
using BinSketch.Search;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Results;

namespace BinSketch.Hosting;

/// <summary>The job that finds the passages that one text shares with the kept texts of a collection.</summary>
/// <param name="catalog">Holds the collection.</param>
/// <param name="name">The collection's name. The job sees it as it is when the work starts.</param>
/// <param name="request">The text, and what to compare it with.</param>
/// <param name="space">Where temporary files and the result are written.</param>
internal sealed class PassagesJob(ICatalog catalog, string name, PassagesRequest request, ResultSpace space)
{
    private const int DefaultK = 10;

    /// <summary>Refuses a bad request at once. The work checks it again, as much may have changed by then.</summary>
    public async Task<JobWork> PrepareAsync()
    {
        await CheckAsync();
        return (progress, cancellation) => ScratchFile.Guard(() => Run(progress, cancellation));
    }

    private static PassageSource Describe(SharedPassages shared, string id, CodePointText text, CodePointText other)
    {
        var passages = shared.Passages.Select(passage => new PassageMatch
        {
            Start = passage.Start,
            End = passage.End,
            OtherStart = passage.OtherStart,
            OtherEnd = passage.OtherEnd,
            Score = passage.Score,
            Text = text.Slice(passage.Start, passage.End),
            OtherText = other.Slice(passage.OtherStart, passage.OtherEnd),
        });
        return new(id, shared.Share, [.. passages]);
    }

    private JobResult Run(Progress progress, CancellationToken cancellation)
    {
        var (collection, filter, text) = CheckAsync().GetAwaiter().GetResult();
        var job = JobContext.Of(collection.Sketcher.Quotas, space.Directory, progress, cancellation);

        // The texts get a quarter of the memory, and the search gets the rest.
        var eighth = job.MemoryBytes / 8;
        using var own = new TextStore(eighth / 2, space.Directory);
        using var ignored = new TextStore(eighth / 2, space.Directory);
        using var references = new TextStore(eighth, space.Directory);
        own.Add(text);
        foreach (var template in request.Ignore)
        {
            ignored.Add(template);
        }

        var ids = AddKeptTexts(collection, filter, references, job);
        var texts = new PassageTexts(own) { References = references, Ignored = ignored };
        using var found = PassageFinder.Find(texts, job with { MemoryBytes = 6 * eighth });

        // The passages' texts are read as the result is written, one document at a time.
        var sources = found.Read(0);
        var checkedText = new CodePointText(text);
        var listed = sources
            .Take(request.K ?? DefaultK)
            .Select(shared => Describe(shared, ids[shared.Other], checkedText, new(references.Read(shared.Other))));
        var answer = new PassagesAnswer(found.ShareOf(0), found.WordsOf(0), sources.Length, found.IsPartial, listed);
        return new JobResult(space, answer, ResultCsv.Lines(request.Id ?? "", listed), cancellation);
    }

    /// <summary>Returns the documents' ids, in the order in which their texts were added.</summary>
    private List<string> AddKeptTexts(IServedCollection collection, RowFilter filter, TextStore texts, JobContext job)
    {
        List<string> ids = [];
        using var export = collection.Export(job.Cancellation);
        job.Progress.Expect(export.Count);
        foreach (var document in export.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var isWanted = document.Id != request.Id && filter.Accepts(document.Terms, document.Metadata);
            if (isWanted && document.Content?.ToContent().Text is { } text)
            {
                ids.Add(document.Id);
                texts.Add(text);
            }

            job.Progress.Advance();
        }

        return ids;
    }

    private async Task<(IServedCollection Collection, RowFilter Filter, string Text)> CheckAsync()
    {
        if (request.K is < 1 or > SearchRequest.MaxK)
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option("k")} is {request.K}. It must be from 1 to {SearchRequest.MaxK:N0}."
            );
        }

        var collection = await catalog.GetAsync(name);
        if (!collection.Definition.KeepContent)
        {
            throw BinSketchException.Invalid(
                NoticeCode.ContentNotKept,
                $"The collection '{name}' does not keep content, so it has no texts to find passages in. Store the "
                    + $"documents in a collection that has {Mention.Set("keepContent", "true")}."
            );
        }

        var filter = RowFilter.Of(request.Filter, request.Conditions, collection.Definition.Seed);
        return (collection, filter, request.Text ?? await KeptTextAsync(collection, request.Id!));
    }

    private static async Task<string> KeptTextAsync(IServedCollection collection, string id)
    {
        var stored = await collection.FindAsync(id) ?? throw collection.Sketcher.NoSuchQuery(id);
        return stored.Text
            ?? throw BinSketchException.Invalid(
                $"The document '{DocumentId.Excerpt(id)}' was not stored as a text, so it has no passages. Give the "
                    + $"text to check in {Mention.Option("text")}."
            );
    }
}
