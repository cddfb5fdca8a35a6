using BinSketch.Engine;
using BinSketch.Model;

namespace BinSketch.Sqlite;

/// <summary>
/// Collections on disk, in a data directory such as the service's. Either can open what the other wrote, one at a time.
/// It is safe for any number of threads. A write is durable when it returns.
/// </summary>
public sealed class SketchDatabase : IDisposable
{
    private readonly Database _database;
    private int _disposed;

    private SketchDatabase(Database database) => _database = database;

    /// <summary>Opens a data directory, or creates it, and loads the index of every collection.</summary>
    /// <exception cref="BinSketchException">It is in use, damaged, or from a later version.</exception>
    public static SketchDatabase Open(string directory)
    {
        var store = SqliteStore.Open(directory);
        return store.DisposeOnError(() => new SketchDatabase(new Database(store)));
    }

    /// <summary>
    /// The collection of a name, which is created if it is missing. It can be used until this is disposed.
    /// </summary>
    /// <param name="name">As the service names it.</param>
    /// <param name="settings">
    /// Null takes those that it has, or the defaults. Any others must be those that it has.
    /// </param>
    public SketchCollection GetCollection(
        string name = CollectionDefinition.DefaultName,
        CollectionSettings? settings = null
    )
    {
        var definition = Definitions.Resolve(name, settings ?? new());
        var collection = _database.Collections.GetValueOrDefault(name)
            ?? _database.Write(transaction =>
                transaction.Collections.GetValueOrDefault(name) ?? transaction.Create(definition)
            );
        var wanted = definition with { Seed = settings?.Seed ?? collection.Definition.Seed };
        return
            settings is not null && Definitions.Differences(collection.Definition, wanted) is { Count: > 0 } differences
            ? throw Definitions.Conflict(name, differences)
            : new(_database, collection);
    }

    /// <summary>Describes every collection, by name.</summary>
    public IReadOnlyList<CollectionInfo> ListCollections() =>
        [.. _database.Collections.Values.Select(collection => collection.Describe())];

    /// <summary>
    /// Saves the indexes, so that the next opening is quick, and frees the directory. No write may be under way.
    /// </summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            _database.Dispose();
        }
    }
}
