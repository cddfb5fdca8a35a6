using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Hosting;

/// <summary>What requests read of a collection, wherever its index is.</summary>
internal interface IServedCollection
{
    Sketcher Sketcher { get; }

    CollectionDefinition Definition { get; }

    ValueTask<CollectionInfo> DescribeAsync();

    ValueTask<bool> IsEmptyAsync();

    ValueTask<StoredDocument?> FindAsync(string id);

    ValueTask<DocumentPage> ListAsync(string? after, int limit, bool withContent);

    /// <summary>Runs a search. One without a query lists pairs, and blocks the calling thread meanwhile.</summary>
    ValueTask<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellation);

    ValueTask<Comparison> CompareAsync(Query a, Query b, bool explain, CancellationToken cancellation);

    /// <summary>Opens a snapshot of the whole collection in this process, for a job. The caller disposes it.</summary>
    /// <param name="isSecond">Whether the job has another collection open, and so need not wait for a slot.</param>
    /// <param name="withContent">Whether the job reads kept content.</param>
    /// <param name="cancellation">Ends the wait and the copying.</param>
    CollectionView Open(bool isSecond, bool withContent, CancellationToken cancellation);

    /// <summary>Gives what does a job's work on this collection. The caller disposes it.</summary>
    JobSource OpenJob(IServedCollection? against, JobContext job) => new(this, against, job);

    /// <summary>Opens a snapshot of the documents, for a dump. The caller disposes it.</summary>
    IExport Export(CancellationToken cancellation);
}

/// <summary>A snapshot of a collection's documents, which can be read once.</summary>
internal interface IExport : IDisposable
{
    long Count { get; }

    /// <summary>The bytes of all ids, sketches and filter terms; 0 if they are not known.</summary>
    long IndexBytes => 0;

    /// <summary>The earliest stored first.</summary>
    IEnumerable<SketchedDocument> Read();
}
