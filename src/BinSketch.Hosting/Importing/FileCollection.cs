using System.Globalization;
using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Engine;
using BinSketch.Formats;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Model;
using BinSketch.Store;
using BinSketch.Wire.Results;

namespace BinSketch.Hosting.Importing;

/// <summary>
/// The records of one file as a collection in memory. Each is stored under its number, so that no id replaces another.
/// </summary>
internal sealed class FileCollection : IDisposable
{
    private const int BatchDocuments = 8192;

    private readonly Database _database = new(new MemoryStore());
    private readonly Collection _collection;
    private readonly List<(string? Id, long Line, long LastLine)> _records = [];

    /// <summary>The seed is fixed, so that one file always gives the same clusters.</summary>
    public FileCollection(TextOptions text) =>
        _collection = _database.Write(transaction =>
            transaction.Create(Definitions.Resolve(CollectionDefinition.DefaultName, new() { Seed = 0, Text = text }))
        );

    /// <summary>The number of records read, bad ones included.</summary>
    public int Records => _records.Count;

    /// <summary>The number of documents without features.</summary>
    public int Empty { get; private set; }

    public bool HasText { get; private set; }

    /// <summary>Throws a <see cref="BinSketchException"/> if the request is not valid. It needs no records.</summary>
    public void Check(DuplicatesRequest request) => DuplicateFinder.Check(request, _collection.Definition);

    /// <inheritdoc cref="Check(DuplicatesRequest)"/>
    public void Check(ClustersRequest request) => Clusterer.Check(request, _collection.Definition);

    public void Load(DataFile file, BadRecords bad, Progress progress, CancellationToken cancellation)
    {
        var documents = file.Read(cancellation).Select(record => Prepare(record, bad)).OfType<SketchedDocument>();
        foreach (var batch in documents.Chunk(BatchDocuments))
        {
            _database.Write(transaction => transaction.Put(_collection, batch, null, cancellation));
            Empty += batch.Count(document => document.Size == 0);
            progress.Advance(batch.Length);
        }
    }

    public List<RecordGroup> FindDuplicates(
        DuplicatesRequest request,
        Progress progress,
        CancellationToken cancellation
    )
    {
        using var view = _collection.Open();
        return DuplicateFinder
            .Find(new(view), request, new(progress, cancellation))
            .ConvertAll(group => new RecordGroup(
                IdOf(group.Keep),
                NumberOf(group.Keep),
                [
                    .. group.Duplicates.Select(duplicate => new RecordDuplicate(
                        IdOf(duplicate.Id),
                        NumberOf(duplicate.Id),
                        duplicate.Score
                    )),
                ]
            ));
    }

    public List<DocumentCluster> FindClusters(
        ClustersRequest request,
        Progress progress,
        CancellationToken cancellation
    )
    {
        using var view = _collection.Open();
        return Clusterer
            .Find(view, request, progress, cancellation)
            .ConvertAll(cluster => new DocumentCluster(
                IdOf(cluster.Representative),
                [.. cluster.Members.Select(IdOf)]
            ));
    }

    public RecordPlace PlaceOf(int number) => new(number, _records[number - 1].Line, _records[number - 1].LastLine);

    public void Dispose() => _database.Dispose();

    private static int NumberOf(string storedId) => int.Parse(storedId, CultureInfo.InvariantCulture);

    private string IdOf(string storedId) => _records[NumberOf(storedId) - 1].Id!;

    private SketchedDocument? Prepare(FileRecord record, BadRecords bad)
    {
        _records.Add((record.Document?.Id, record.Line, record.LastLine));
        if (record.Document is not { Content: var content })
        {
            bad.Add(record.Line, record.Error!);
            return null;
        }

        try
        {
            HasText |= content.Text is not null;
            return _collection.Sketcher.Prepare(new Document(Records.ToString(CultureInfo.InvariantCulture), content));
        }
        catch (BinSketchException error)
        {
            bad.Add(record.Line, error.Message, error.Kind);
            return null;
        }
    }
}
