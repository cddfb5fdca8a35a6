using System.Text;
using BinSketch.Analysis;
using BinSketch.Hosting;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Sketching;

namespace BinSketch.Cluster.Jobs;

/// <summary>
/// Brings one moment of a collection, or of a part, to this node, for work that compares everything with everything:
/// the index into memory, and the rest into a scratch file. The work then needs neither the shards nor PostgreSQL.
/// </summary>
internal sealed class LocalCopies(string scratchDirectory) : IDisposable
{
    /// <summary>What a document takes in the index and in a job's own lists.</summary>
    private const int BytesPerDocument = 150;

    /// <summary>A job, and one listing of pairs beside it.</summary>
    private readonly SemaphoreSlim _permits = new(2);

    public string ScratchDirectory => scratchDirectory;

    /// <summary>What work on a copy takes. A search for duplicates builds a second index.</summary>
    public static long MemoryFor(long documents, long indexBytes) => (2 * indexBytes) + (documents * BytesPerDocument);

    public CollectionView Make(CollectionDefinition definition, Func<IExport> open, CancellationToken cancellation)
    {
        _permits.Wait(cancellation);
        return Copy(definition, open, _permits, cancellation);
    }

    /// <summary>
    /// For work that holds a copy already. The two share its permit, so that it never waits with one.
    /// </summary>
    public CollectionView MakeSecond(
        CollectionDefinition definition,
        Func<IExport> open,
        CancellationToken cancellation
    ) => Copy(definition, open, permits: null, cancellation);

    public void Dispose() => _permits.Dispose();

    /// <summary>The copy releases one of the permits, if they are given, when it fails or is disposed.</summary>
    private CollectionView Copy(
        CollectionDefinition definition,
        Func<IExport> open,
        SemaphoreSlim? permits,
        CancellationToken cancellation
    )
    {
        ScratchRows? rows = null;
        try
        {
            using var export = open();
            RequireRoom(export.Count, export.IndexBytes);
            rows = new(scratchDirectory);
            var builder = new SnapshotBuilder(Snapshot.Empty(new Mapping(definition)));
            foreach (var document in export.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                var id = Encoding.UTF8.GetBytes(document.Id);
                builder.Add(new(rows.Add(document), id, document.Size, document.Sketch, document.Terms));
            }

            rows.Flush();
            return new(definition, builder.Build(), rows.OpenReader, new Hold(rows, permits));
        }
        catch
        {
            new Hold(rows, permits).Dispose();
            throw;
        }
    }

    private static void RequireRoom(long documents, long indexBytes)
    {
        var free = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(false);
        if (MemoryFor(documents, indexBytes) > free)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"This work holds the sketches of {documents:N0} documents on one node, and this one "
                    + "has no room for them. Use a node with more memory."
            );
        }
    }

    private sealed class Hold(ScratchRows? rows, SemaphoreSlim? permits) : IDisposable
    {
        public void Dispose()
        {
            rows?.Dispose();
            permits?.Release();
        }
    }
}
