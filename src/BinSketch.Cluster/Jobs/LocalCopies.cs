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

    /// <summary>
    /// Waits for a permit, which the copy releases when it fails or is disposed. The second copy of some work shares
    /// the permit of the first, so that no work waits while it holds one.
    /// </summary>
    public CollectionView Make(
        CollectionDefinition definition,
        Func<IExport> open,
        bool isSecond,
        CancellationToken cancellation
    )
    {
        var permits = isSecond ? null : _permits;
        permits?.Wait(cancellation);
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

    public void Dispose() => _permits.Dispose();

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
