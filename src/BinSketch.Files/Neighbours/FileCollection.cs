using System.Globalization;
using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Engine;
using BinSketch.Formats;
using BinSketch.Formats.Readers;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;

namespace BinSketch.Files.Neighbours;

/// <summary>
/// The records of one file as a collection in memory. Each is stored under its number, so that no id replaces another.
/// </summary>
internal sealed class FileCollection : IDisposable
{
    private const int BatchDocuments = 8192;

    private readonly Database _database = new(new MemoryStore());
    private readonly Collection _collection;
    private readonly Collection _labelled;
    private readonly List<(string? Id, string? Label)> _records = [];

    /// <summary>The seed is fixed, so that one file always gives the same clusters, and two can be compared.</summary>
    public FileCollection(TextOptions text)
    {
        var definition = Definitions.Resolve(CollectionDefinition.DefaultName, new() { Seed = 0, Text = text });
        _collection = _database.Write(transaction => transaction.Create(definition));
        _labelled = _database.Write(transaction => transaction.Create(definition with { Name = "labelled" }));
    }

    /// <summary>Where the records have their labels, if those are wanted.</summary>
    public LabelColumn? Labels { get; init; }

    public bool HasLabels => !_labelled.IsEmpty;

    /// <summary>The ids under which the records are stored, in their order. A bad record has none.</summary>
    public IEnumerable<string> StoredIds =>
        Enumerable.Range(1, Records).Where(number => _records[number - 1].Id is not null).Select(StoredIdOf);

    /// <summary>The number of records read, bad ones included.</summary>
    public int Records => _records.Count;

    public bool HasText { get; private set; }

    /// <summary>Throws a <see cref="BinSketchException"/> if the request is not valid. It needs no records.</summary>
    public void Check(ClustersRequest request) => Clusterer.Check(request, _collection.Definition);

    /// <inheritdoc cref="Check(ClustersRequest)"/>
    public void Check(KnnRequest request) => PairSearch.ForNeighbours(request, _collection.Definition);

    public void Load(DataFile file, BadRecords bad, Progress progress, CancellationToken cancellation)
    {
        var documents = file.Read(cancellation).Select(record => Prepare(record, bad)).OfType<SketchedDocument>();
        foreach (var batch in documents.Chunk(BatchDocuments))
        {
            var write = new Admission(_collection.Sketcher, SkipCriteria: null, batch, cancellation);
            _database.Write(transaction => transaction.Put(_collection, write));
            var labelled = Array.FindAll(batch, document => LabelOf(document.Id) is not null);
            _database.Write(transaction => transaction.Put(_labelled, write with { Source = labelled }));

            progress.Advance(batch.Length);
        }
    }

    /// <summary>Finds each record's neighbours in another file, or without one, in its own.</summary>
    public FileNeighbours FindNeighbours(
        KnnRequest request,
        FileCollection? against,
        Progress progress,
        CancellationToken cancellation
    )
    {
        using var own = Open();
        using var other = against?.Open();
        var found = ScratchFile.Guard(() =>
            PairSearch.ForNeighbours(request, own.Definition).Run(new(own, other), new(progress, cancellation))
        );
        return new(found, this, against ?? this);
    }

    /// <summary>Reads the file that was loaded once more, for the words that describe the clusters.</summary>
    public List<DocumentCluster> FindClusters(
        ClustersRequest request,
        DataFile file,
        Progress progress,
        CancellationToken cancellation
    )
    {
        using var view = Open();
        var selection = Selection.ByArrival(new(view), Search.RowFilter.None, cancellation);
        var describer = new ClusterDescriber(
            Clusterer.Find(selection.Sets, view.Definition, request, new(progress, cancellation))
        );
        var ordinalOf = describer.Sampled.ToDictionary(ordinal => NumberOf(selection.Rows[ordinal].Id));
        foreach (var (index, record) in file.Read(cancellation).Index())
        {
            if (ordinalOf.TryGetValue(index + 1, out var ordinal) && record.Document is { } document)
            {
                describer.Add(ordinal, Keywords.Of(document.Content));
            }
        }

        return describer.Describe(ordinal => IdOf(selection.Rows[ordinal].Id));
    }

    public CollectionView Open() => _collection.Open();

    /// <summary>Only the records that have a label.</summary>
    public CollectionView OpenLabelled() => _labelled.Open();

    public string IdOf(string storedId) => _records[NumberOf(storedId) - 1].Id!;

    public string? LabelOf(string storedId) => _records[NumberOf(storedId) - 1].Label;

    public void Dispose() => _database.Dispose();

    /// <summary>Padded, so that the order of the ids is that of the records.</summary>
    private static string StoredIdOf(int number) => number.ToString("D10", CultureInfo.InvariantCulture);

    private static int NumberOf(string storedId) => int.Parse(storedId, CultureInfo.InvariantCulture);

    private SketchedDocument? Prepare(FileRecord record, BadRecords bad)
    {
        _records.Add((null, null));
        if (record.Document is not { } document)
        {
            bad.Add(record.Line, record.Fault!);
            return null;
        }

        try
        {
            var (content, label) = Labels?.Split(document) ?? (document.Content, null);
            HasText |= content.Text is not null;
            var prepared = _collection.Sketcher.Prepare(new Document(StoredIdOf(Records), content));
            _records[^1] = (document.Id, label);
            return prepared;
        }
        catch (BinSketchException error)
        {
            bad.Add(record.Line, error.Notice, error.Kind);
            return null;
        }
    }
}
