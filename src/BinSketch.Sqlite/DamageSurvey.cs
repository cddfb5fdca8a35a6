using System.Text;
using BinSketch.Model;
using BinSketch.Sqlite.Connections;
using BinSketch.Sqlite.Schema;
using BinSketch.Store;
using Microsoft.Data.Sqlite;

namespace BinSketch.Sqlite;

/// <summary>Something that is wrong with a database. If it is that a document is lost, its id may be known.</summary>
internal sealed record Damage(string What, string? Collection = null, string? Id = null);

/// <summary>
/// Reads all of a database, and goes on past damage. It changes nothing, and holds 16 bytes for each document.
/// </summary>
internal sealed class DamageSurvey : IDisposable
{
    private const int RowsPerTransaction = 2000;

    /// <summary>How far past the last readable row the next is looked for.</summary>
    private const long MaxGap = 1L << 40;

    private readonly Connection _connection;
    private readonly FixedReader _reader;
    private readonly Action<Damage> _report;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<long, CollectionDefinition> _collections = [];
    private readonly List<(long Sequence, long Arrival)> _sound = [];
    private readonly HashSet<long> _lost = [];

    private DamageSurvey(Connection connection, Action<Damage> report, CancellationToken cancellation)
    {
        _connection = connection;
        _reader = new(connection);
        _report = report;
        _cancellation = cancellation;
    }

    public long Sound => _sound.Count;

    /// <summary>The documents that are known to be lost. Where whole pages are, there may be more.</summary>
    public long Lost => _lost.Count;

    /// <summary>Throws if there is no database, or if not even its list of tables can be read.</summary>
    public static DamageSurvey Run(string directory, Action<Damage> report, CancellationToken cancellation)
    {
        var path = Path.GetFullPath(Path.Combine(directory, SqliteStore.FileName));
        if (DatabaseFile.FindLoss(path, wasUsed: true) is { } loss)
        {
            report(new($"The database is damaged: {loss}."));
        }

        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            throw BinSketchException.NotFound($"'{path}' is missing or empty, so no document can be read.");
        }

        var survey = new DamageSurvey(
            Connection.OpenForChecking(path, DatabaseFile.HasLog(path)),
            report,
            cancellation
        );
        return survey.DisposeOnError(() =>
        {
            survey.Open();
            survey.CheckPages();
            survey.ReadCollections();
            survey.ReadRows();
            survey.ReadIndexOfIds();
            return survey;
        });
    }

    /// <summary>
    /// Copies the sound documents into a store without collections, in the order in which they first came.
    /// </summary>
    public void SaveTo(IDocumentStore target)
    {
        Dictionary<long, long> keys;
        using (var writer = target.BeginWrite())
        {
            keys = _collections.ToDictionary(entry => entry.Key, entry => writer.AddCollection(entry.Value));
            writer.Commit();
        }

        foreach (var batch in _sound.OrderBy(row => row.Arrival).Chunk(RowsPerTransaction))
        {
            using var writer = target.BeginWrite();
            foreach (var (sequence, _) in batch)
            {
                var (collection, _, document) = Read(sequence)!.Value;
                writer.Put(keys[collection], document);
            }

            writer.Commit();
            target.Tidy();
        }
    }

    public void Dispose()
    {
        _reader.Dispose();
        _connection.Dispose();
    }

    /// <summary>Returns false if the work met damage.</summary>
    private bool Try(Action work)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            work();
            return true;
        }
        catch (Exception error)
            when (error is BinSketchException or SqliteException or InvalidOperationException or ArgumentException)
        {
            return false;
        }
    }

    private void Open()
    {
        // This makes SQLite read what there is of a file that is cut off.
        _connection.Execute("PRAGMA writable_schema = ON");
        DatabaseFormat.ViewAsCurrent(_connection);
    }

    private void CheckPages()
    {
        var isRead = Try(() =>
        {
            using var problems = _connection.Start(Sql.IntegrityCheck);
            while (problems.Step())
            {
                var lines = Encoding.UTF8.GetString(problems.GetBytes(0)).Split('\n');
                foreach (var line in lines.Where(line => line != "ok" && !line.StartsWith('*')))
                {
                    _report(new($"SQLite finds: {line}"));
                }
            }
        });
        if (!isRead)
        {
            _report(new("Some pages of the database cannot be read."));
        }
    }

    private void ReadCollections()
    {
        var isRead = Try(() =>
        {
            foreach (var row in _connection.ReadCollections())
            {
                if (!row.IsSound)
                {
                    _report(new("A collection's settings are damaged, and its documents cannot be used.", row.Name));
                }
                else if (row.Name is not null)
                {
                    _collections.Add(row.Key, row.ToStored().Definition);
                }
            }
        });
        if (!isRead)
        {
            _report(new("The list of collections cannot be read whole."));
        }
    }

    private void ReadRows()
    {
        var after = 0L;
        var gap = 0L;
        while (gap < MaxGap)
        {
            long? next = null;
            if (!Try(() => next = NextSequence(after + gap)))
            {
                gap += 1 + (gap / 64);
                continue;
            }

            if (next is not { } sequence)
            {
                break;
            }

            Check(sequence, collection: null, id: null);
            after = Math.Max(sequence, after + gap + 1);
            gap = 0;
        }

        _sound.Sort();
    }

    private long? NextSequence(long after)
    {
        using var row = _connection.Start(Sql.NextSequence, after);
        return row.Step() ? row.GetInt64(0) : null;
    }

    /// <summary>It names the documents whose own pages are lost.</summary>
    private void ReadIndexOfIds()
    {
        var byRows = _sound.Count;
        var isRead = Try(() =>
        {
            using var entries = _connection.Start(Sql.IndexOfIds);
            while (entries.Step())
            {
                var sequence = entries.GetInt64(0);
                var index = ~_sound.BinarySearch(0, byRows, (sequence, long.MinValue), null);
                var isSound = index < 0 || (index < byRows && _sound[index].Sequence == sequence);
                if (!isSound && !_lost.Contains(sequence) && _collections.ContainsKey(entries.GetInt64(1)))
                {
                    Check(sequence, entries.GetInt64(1), Encoding.UTF8.GetString(entries.GetBytes(2)));
                }
            }
        });
        if (!isRead)
        {
            _report(new("The list of ids cannot be read whole, so documents may be lost that are not named here."));
        }
    }

    /// <summary>The collection and the id are those that the index has for the row, if it was found there.</summary>
    private void Check(long sequence, long? collection, string? id)
    {
        (long Collection, long Arrival, SketchedDocument Document)? row = null;
        if (Try(() => row = Read(sequence)) && (row is not null || id is null))
        {
            _sound.AddRange(row is { } sound ? [(sequence, sound.Arrival)] : []);
            return;
        }

        Try(() =>
        {
            using var named = _connection.Start(Sql.Document, sequence);
            if (id is null && named.Step())
            {
                collection = named.GetInt64(5);
                id = Encoding.UTF8.GetString(named.GetBytes(2));
            }
        });
        if (id is not null)
        {
            _lost.Add(sequence);
            _report(new("A document is lost.", _collections.GetValueOrDefault(collection!.Value)?.Name, id));
        }
    }

    /// <summary>Null for a row that is retired, or of no usable collection. Throws if it is damaged.</summary>
    private (long Collection, long Arrival, SketchedDocument Document)? Read(long sequence)
    {
        _cancellation.ThrowIfCancellationRequested();
        using var row = _connection.Start(Sql.Document, sequence);
        RowChecks.Require(row.Step(), sequence);
        RowChecks.Document(row);
        if (row.IsNull(2) || !_collections.TryGetValue(row.GetInt64(5), out var collection))
        {
            return null;
        }

        var id = Encoding.UTF8.GetString(row.GetBytes(2));
        var terms = _connection.Hashes.Decode(row.GetBytes(6)).ToArray();
        var features = collection.KeepFeatures ? _reader.ReadFeatures(sequence).ToArray() : null;
        return (
            row.GetInt64(5),
            row.GetInt64(1),
            new(id, row.GetInt32(3), row.GetBytes(4).ToArray(), features, _reader.ReadMetadata(sequence), terms)
            {
                Content = collection.KeepContent ? _reader.ReadContent(sequence) : null,
            }
        );
    }

    private sealed class FixedReader(Connection connection) : StoreReaderBase
    {
        public override void Dispose() => connection.Hashes.Trim();

        public override Connection GetConnection() => connection;
    }
}
