using System.Text;
using BinSketch.Model;
using BinSketch.Sqlite.Connections;
using BinSketch.Sqlite.Schema;
using BinSketch.Store;
using Microsoft.EntityFrameworkCore;

namespace BinSketch.Sqlite;

/// <summary>One write transaction. After a failure or a commit it takes no more calls.</summary>
internal sealed class SqliteWriter(SqliteStore store, Connection connection) : StoreReaderBase, IStoreWriter
{
    private bool _ended;

    /// <summary>
    /// The transaction's connection. Throws once the transaction is over, as a statement would then commit by itself.
    /// </summary>
    public Connection Connection =>
        !_ended && connection.InTransaction
            ? connection
            : throw new InvalidOperationException("The transaction was committed or undone. Begin another.");

    public long AddCollection(CollectionDefinition definition) =>
        Connection.WithContext(context =>
        {
            var entity = CollectionEntity.From(definition);
            entity.Checksum = entity.ExpectedChecksum();
            context.Database.AutoTransactionBehavior = AutoTransactionBehavior.Never;
            context.Collections.Add(entity);
            context.SaveChanges();
            return entity.Key;
        });

    public void DropCollection(long collection) =>
        Connection.WithContext(context =>
            context
                .Collections.Where(row => row.Key == collection)
                .ExecuteUpdate(set =>
                    set.SetProperty(row => row.Name, (string?)null).SetProperty(row => row.Checksum, Checksums.Dropped)
                )
        );

    public (long Sequence, RetiredRow? Replaced) Put(long collection, SketchedDocument document)
    {
        GetConnection();
        var sequence = store.NextSequence();
        RetiredRow? replaced = null;
        if (!TryInsert(sequence, collection, document, arrival: sequence))
        {
            replaced = Retire(collection, document.Id, out var arrival);
            TryInsert(sequence, collection, document, arrival);
        }

        if (document.Metadata is not null || document.Features is not null)
        {
            InsertContent(sequence, document);
        }

        if (document.Content is { } content)
        {
            InsertKeptContent(sequence, content.Packed);
        }

        return (sequence, replaced);
    }

    public RetiredRow? Retire(long collection, string id) => Retire(collection, id, out _);

    public void Purge(long sequence)
    {
        Connection.Run(Sql.PurgeDocument, sequence);
        if (connection.Changes > 0)
        {
            connection.Run(Sql.PurgeContent, sequence);
            connection.Run(Sql.PurgeKeptContent, sequence);
        }
    }

    public bool PurgeCollection(long collection, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        if (Connection.Run(Sql.IsLive, collection))
        {
            throw new InvalidOperationException($"Collection {collection} is not dropped.");
        }

        connection.Run(Sql.PurgeFirstContents, collection, limit);
        connection.Run(Sql.PurgeFirstKeptContents, collection, limit);
        connection.Run(Sql.PurgeFirstDocuments, collection, limit);
        if (connection.Run(Sql.HasRows, collection))
        {
            return false;
        }

        connection.Run(Sql.PurgeCollection, collection);
        return true;
    }

    public void Commit()
    {
        Connection.Run(Sql.Commit);
        Dispose();
    }

    public override void Dispose()
    {
        if (!_ended)
        {
            _ended = true;
            connection.Rollback();
            connection.Hashes.Trim();
            store.EndWrite();
        }
    }

    public override Connection GetConnection() => Connection;

    /// <summary>Inserts the row, or returns false if the collection already has a document with its id.</summary>
    private bool TryInsert(long sequence, long collection, SketchedDocument document, long arrival)
    {
        using var statement = connection.Start(Sql.InsertDocument, sequence);
        statement.Bind(2, collection);
        statement.Bind(3, document.Id);
        statement.Bind(4, arrival);
        statement.Bind(5, document.Size);
        statement.Bind(6, document.Sketch);
        var terms = HashCodec.Encode(document.Terms);
        statement.Bind(7, terms);
        statement.Bind(
            8,
            Checksums.OfDocument(sequence, collection, arrival, document.Size, document.Sketch, terms)
                + Checksums.OfId(sequence, Encoding.UTF8.GetBytes(document.Id))
        );
        statement.Bind(9, Checksums.OfContent(sequence, document.Metadata));
        statement.Step();
        return connection.Changes > 0;
    }

    private void InsertContent(long sequence, SketchedDocument document)
    {
        using var statement = connection.Start(Sql.InsertContent);
        try
        {
            statement.Bind(1, sequence);
            if (document.Metadata is not null)
            {
                statement.Bind(2, document.Metadata);
            }

            if (document.Features is not null)
            {
                statement.Bind(3, HashCodec.Encode(document.Features));
                statement.Bind(4, Checksums.OfContent(sequence, HashCodec.Encode(document.Features)));
            }

            statement.Step();
        }
        finally
        {
            statement.Unbind();
        }
    }

    private void InsertKeptContent(long sequence, byte[] packed)
    {
        using var statement = connection.Start(Sql.InsertKeptContent, sequence, Checksums.OfContent(sequence, packed));
        try
        {
            statement.Bind(3, packed);
            statement.Step();
        }
        finally
        {
            statement.Unbind();
        }
    }

    private RetiredRow? Retire(long collection, string id, out long arrival)
    {
        RetiredRow row;
        using (var statement = Connection.Start(Sql.Current, collection))
        {
            statement.Bind(2, id);
            if (!statement.Step())
            {
                arrival = 0;
                return null;
            }

            row = new RetiredRow(statement.GetInt64(0), statement.GetInt32(1));
            arrival = statement.GetInt64(2);
        }

        connection.Run(Sql.Retire, row.Sequence, Checksums.OfId(row.Sequence, Encoding.UTF8.GetBytes(id)));
        return row;
    }
}
