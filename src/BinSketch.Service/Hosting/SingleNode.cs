using BinSketch.Collections;
using BinSketch.Serving;
using BinSketch.Storage;

namespace BinSketch.Service.Hosting;

/// <summary>The service by itself, on SQLite.</summary>
internal sealed class SingleNode(Catalog catalog) : INode
{
    public ICatalog Catalog => catalog;

    public static SingleNode Open(ServiceSettings settings)
    {
        var store = SqliteStore.Open(settings.DataDirectory);
        try
        {
            return new(
                BinSketch.Collections.Catalog.Open(store, settings.DefaultCollection, settings.Limits.ToQuotas())
            );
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
