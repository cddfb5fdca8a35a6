using BinSketch.Store;

namespace BinSketch.Tests.Store;

public sealed class SqliteStoreContractTests : StoreContract, IDisposable
{
    private readonly DataDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    private protected override IDocumentStore Open() => _directory.Open();
}
