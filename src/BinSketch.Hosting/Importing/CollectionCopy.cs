using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;
using BinSketch.Wire.Requests;
using BinSketch.Wire.Results;

namespace BinSketch.Hosting.Importing;

/// <summary>
/// The job that fills a new collection from another's kept content, under other settings. Like an import, it sketches
/// every document first, and then stores them all in one transaction.
/// </summary>
/// <param name="catalog">Holds both collections.</param>
/// <param name="source">The name of the one to copy. The job sees it as it is when the work starts.</param>
/// <param name="request">The new collection.</param>
/// <param name="space">Where temporary files and the result are written.</param>
internal sealed class CollectionCopy(ICatalog catalog, string source, CopyRequest request, ResultSpace space)
{
    /// <summary>Refuses a bad request at once. The work checks it again, as much may have changed by then.</summary>
    public async Task<JobWork> PrepareAsync()
    {
        await CheckAsync();
        return (progress, cancellation) => ScratchFile.Guard(() => Run(progress, cancellation));
    }

    private static T Wait<T>(Task<T> task) => task.GetAwaiter().GetResult();

    private static SketchedDocument SketchAgain(SketchedDocument stored, Sketcher sketcher)
    {
        try
        {
            var content = stored.Content
                ?? throw new BinSketchException(ErrorKind.Conflict, "It has no kept content. Store it again.");
            var metadata = stored.Metadata is null ? null : new Metadata(stored.Metadata);
            return sketcher.Prepare(new Document(stored.Id, content.ToContent(), metadata));
        }
        catch (BinSketchException error)
        {
            throw error.At($"The document '{DocumentId.Excerpt(stored.Id)}'");
        }
    }

    private JobResult Run(Progress progress, CancellationToken cancellation)
    {
        var (original, sketcher) = Wait(CheckAsync());
        using var spool = new Spool(space.Directory);
        using (var export = original.Export(cancellation))
        {
            // Each document is sketched, and then stored.
            progress.Expect(2 * export.Count);
            foreach (var document in export.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                spool.Add(SketchAgain(document, sketcher));
                progress.Advance();
            }
        }

        spool.Flush();
        var result = new CopyResult(request.To, Wait(StoreAsync(sketcher, spool, progress, cancellation)));
        return new JobResult(space, result, ResultCsv.Lines(result), CancellationToken.None);
    }

    /// <summary>Returns the collection to copy, and what sketches for the new one.</summary>
    private async Task<(IServedCollection Original, Sketcher Sketcher)> CheckAsync()
    {
        var original = await catalog.GetAsync(source);
        if (!original.Definition.KeepContent)
        {
            throw BinSketchException.Invalid(
                NoticeCode.ContentNotKept,
                $"The collection '{source}' does not keep content, so its documents cannot be sketched again. Import "
                    + $"their original files into a collection that has {Mention.Set("keepContent", "true")}."
            );
        }

        var given = request.Settings ?? new CollectionRequest(new CollectionSettings());
        var target = await FindEmptyTargetAsync();
        var settings = await LikeSettings.ResolveForCopyAsync(catalog, given, (target ?? original).Definition);
        var definition = Definitions.Resolve(request.To, settings);
        original.Sketcher.Quotas.AdmitCollection(definition.SketchBits, collections: 1);
        return (original, new Sketcher(definition, original.Sketcher.Quotas));
    }

    /// <summary>
    /// Null if there is no collection of the new name yet. Throws if there is one that cannot be filled.
    /// </summary>
    private async Task<IServedCollection?> FindEmptyTargetAsync()
    {
        try
        {
            var target = await catalog.GetAsync(request.To);
            if (request.To != source && await target.IsEmptyAsync())
            {
                return target;
            }
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.NotFound)
        {
            return null;
        }

        var obstacle = request.To == source ? "is the original" : "holds documents";
        throw new BinSketchException(
            ErrorKind.Conflict,
            $"The collection '{request.To}' {obstacle}. Copy to a new or an empty collection."
        );
    }

    /// <summary>Returns the number of documents.</summary>
    private async Task<long> StoreAsync(
        Sketcher sketcher,
        Spool spool,
        Progress progress,
        CancellationToken cancellation
    )
    {
        // The catalog returns no counts if the new collection was replaced just now.
        while (true)
        {
            await FindEmptyTargetAsync();
            await catalog.PutAsync(request.To, Definitions.SettingsOf(sketcher.Definition), cancellation);
            var target = await catalog.GetAsync(request.To);
            var write = Admission.OfImport(
                target.Sketcher,
                sketcher.Definition,
                Counted(),
                skipSimilar: null,
                cancellation
            );
            if (await catalog.ImportAsync(target, write) is { } counts)
            {
                return counts.Sum();
            }
        }

        IEnumerable<SketchedDocument> Counted()
        {
            foreach (var document in spool.Read())
            {
                progress.Advance();
                yield return document;
            }
        }
    }
}
