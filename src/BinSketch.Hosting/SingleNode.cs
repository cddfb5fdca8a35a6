using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Sqlite;

namespace BinSketch.Hosting;

/// <summary>The service by itself, on SQLite.</summary>
internal sealed class SingleNode(Catalog catalog) : INode
{
    public ICatalog Catalog { get; } = new LocalCatalog(catalog);

    public static SingleNode Open(string dataDirectory, CollectionSettings defaults, Quotas quotas)
    {
        var store = SqliteStore.Open(dataDirectory);
        try
        {
            return new(Engine.Catalog.Open(store, defaults, quotas));
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public IJobs? OwnerOf(string jobId) => null;

    public void Dispose() => catalog.Dispose();
}
