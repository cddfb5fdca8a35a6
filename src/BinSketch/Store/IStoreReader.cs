namespace BinSketch.Store;

/// <summary>Reads rows, by id too.</summary>
internal interface IStoreReader : IRowReader
{
    /// <summary>The current row of an id.</summary>
    DocumentRow? Find(long collection, string id);

    /// <summary>The current rows whose ids come after the given one, in code point order.</summary>
    IReadOnlyList<DocumentRow> List(long collection, string? after, int limit);
}
