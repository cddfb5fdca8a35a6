using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Sqlite;

namespace BinSketch.Hosting;

/// <summary>The service by itself, on SQLite.</summary>
internal sealed class SingleNode(Catalog catalog, string dataDirectory) : INode
{
    public ICatalog Catalog { get; } = new LocalCatalog(catalog);

    public IEnumerable<IJobs> JobsOfOthers => [];

    public static SingleNode Open(string dataDirectory, CollectionSettings defaults, Quotas quotas, IndexLog log) =>
        new(Engine.Catalog.Open(SqliteStore.Open(dataDirectory), defaults, quotas, log), dataDirectory);

    public IJobs? OwnerOf(string jobId) => null;

    public Task<Backup> BackUpAsync(CancellationToken cancellation) =>
        OwnThread.RunAsync(
            () => new Backup(Backups.Make(dataDirectory, cancellation), SqliteStore.FileName),
            cancellation
        );

    public void Dispose() => catalog.Dispose();
}
