using BinSketch.Benchmarks.Data;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Sqlite;

namespace BinSketch.Benchmarks.Harness;

/// <summary>
/// A data folder whose default collection is open in this process, as the service holds it, until <see cref="Close"/>.
/// </summary>
internal sealed class DataFolder : IDisposable
{
    private Catalog? _catalog;

    /// <summary>The documents get their numbers for ids.</summary>
    public DataFolder(IEnumerable<Content> contents, Func<int, Metadata?>? metadata = null) =>
        BuildSeconds = Add(contents, metadata);

    public string Folder { get; } = Directory.CreateTempSubdirectory("binsketch-benchmark-").FullName;

    public double BuildSeconds { get; }

    public Collection Collection => Catalog.Get(CollectionDefinition.DefaultName);

    private Catalog Catalog => _catalog ??= Open(Folder);

    public static Catalog Open(string folder) => Catalog.Open(SqliteStore.Open(folder), new() { Seed = Corpus.Seed });

    /// <summary>
    /// Returns the seconds until they are sealed and saved. A batch is sketched while the last is stored.
    /// </summary>
    public double Add(IEnumerable<Content> contents, Func<int, Metadata?>? metadata = null)
    {
        var first = (int)Collection.Snapshot.Documents;
        var writing = Task.CompletedTask;
        return Timing.Seconds(() =>
        {
            var documents = contents.Select(
                (content, number) => new Document($"{first + number}", content, metadata?.Invoke(first + number))
            );
            foreach (var batch in documents.Chunk(10_000))
            {
                var before = writing;
                writing = Catalog.WriteAsync(CollectionDefinition.DefaultName, batch, null, default);
                before.Wait();
            }

            writing.Wait();
            Catalog.Settle();
        });
    }

    /// <summary>Frees the folder for another process. The next use loads it again.</summary>
    public void Close()
    {
        _catalog?.Dispose();
        _catalog = null;
    }

    public void Dispose()
    {
        Close();
        Directory.Delete(Folder, recursive: true);
    }
}
