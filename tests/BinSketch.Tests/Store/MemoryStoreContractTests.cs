using BinSketch.Store;

namespace BinSketch.Tests.Store;

public sealed class MemoryStoreContractTests : StoreContract
{
    private protected override IDocumentStore Open() => new MemoryStore();
}
