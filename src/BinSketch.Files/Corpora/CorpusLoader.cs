using System.Collections.Concurrent;
using System.Globalization;
using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>
/// Reads, cuts and hashes sources on all cores. Each thread takes a source of its own while there is one, and then
/// helps with the others: one thread at a time parses a source, and all of them hash.
/// </summary>
internal sealed class CorpusLoader(CorpusOptions options, RecordStore store)
{
    private readonly BlockNumbers _blocks = new();
    private readonly ConcurrentDictionary<string, bool> _filledColumns = new();
    private volatile bool _failed;

    /// <summary>Returns the batches of each source.</summary>
    public List<RecordBatch>[] Load(IReadOnlyList<CorpusSource> sources, CancellationToken cancellation)
    {
        SourceCursor[] cursors = [.. sources.Select(source => new SourceCursor(source, options, cancellation))];

        // Records that are intercepted must come in order, so then all threads work on one source at a time.
        var unstarted = new ConcurrentQueue<SourceCursor>(options.Intercept is null ? cursors : []);
        try
        {
            Workers.Run(
                Environment.ProcessorCount,
                () => new Worker(options, store),
                Work,
                cancellation,
                stepsPerThread: 1
            );
        }
        finally
        {
            Array.ForEach(cursors, cursor => cursor.Dispose());
        }

        if (cursors.Any(cursor => !cursor.Source.IsReference && cursor.Batches[0].Records.Length > 0))
        {
            RequireColumns();
        }

        return Array.ConvertAll(cursors, cursor => cursor.Batches);

        void Work(Worker worker, int _)
        {
            while (unstarted.TryDequeue(out var cursor))
            {
                Drain(cursor, worker, cancellation);
            }

            Array.ForEach(cursors, cursor => Drain(cursor, worker, cancellation));
        }
    }

    private void Drain(SourceCursor cursor, Worker worker, CancellationToken cancellation)
    {
        try
        {
            cursor.Source.Guard(() =>
            {
                while (!_failed && cursor.Take(worker.Records) is { } batch)
                {
                    cancellation.ThrowIfCancellationRequested();
                    ReadColumns(worker.Records, batch);
                    worker.Store(cursor, batch);
                }
            });
        }
        catch
        {
            _failed = true;
            throw;
        }
    }

    /// <summary>Fills in the blocks and the keys, and takes the labels out of the records.</summary>
    private void ReadColumns(List<FileRecord> records, RecordBatch batch)
    {
        if (options.By.Count > 0)
        {
            batch.Blocks = new int[records.Count];
            for (var index = 0; index < records.Count; index++)
            {
                (records[index], var key) = RecordKeys.Split(records[index]);
                batch.Blocks[index] = _blocks.Of(WithinValuesOf(records[index]).Concat(key));
            }
        }
        else if (options.Within.Count > 0)
        {
            batch.Blocks = [.. records.Select(record => _blocks.Of(WithinValuesOf(record)))];
        }

        if (options.KeepColumn is { } keepColumn)
        {
            // One NA would otherwise have a column of numbers ordered as text, and be its highest value.
            var values = records.Select(record => ValueOf(record, keepColumn));
            batch.Keys = [.. values.Select(value => Placeholders.Includes(value) ? null : value)];
        }
        else if (options.KeepsFullest)
        {
            batch.Keys = [.. records.Select(record => LengthOf(record).ToString(CultureInfo.InvariantCulture))];
        }
        else if (options.Labels is { } labels)
        {
            batch.Keys = new string?[records.Count];
            for (var index = 0; index < records.Count; index++)
            {
                if (records[index].Document is { } document)
                {
                    (var content, batch.Keys[index]) = labels.Split(document);
                    records[index] = records[index] with { Document = document with { Content = content } };
                }
            }
        }
    }

    private IEnumerable<string?> WithinValuesOf(FileRecord record) =>
        options.Within.Select(column => ValueOf(record, column));

    private long LengthOf(FileRecord record)
    {
        var cells = options.MeasuresText ? record.Cells ?? [] : [];
        return Array.Find(cells, cell => ColumnName.Same(cell.Key, ColumnName.Text)).Value?.Length ?? record.Length;
    }

    private string? ValueOf(FileRecord record, string column)
    {
        var value = record.Document?.Metadata?.TextOf(column);
        if (value is not null && !_filledColumns.ContainsKey(column))
        {
            _filledColumns[column] = true;
        }

        return value;
    }

    /// <summary>A mistyped field of JSON would otherwise be missing in every record, and so equal in all.</summary>
    private void RequireColumns()
    {
        if (options.ColumnsOf(isReference: false).Except(_filledColumns.Keys).FirstOrDefault() is { } missing)
        {
            throw BinSketchException.Invalid($"No record has a value in '{Excerpt.Of(missing)}'. Correct the name.");
        }
    }

    /// <summary>One thread's buffers.</summary>
    private sealed class Worker(CorpusOptions options, RecordStore store) : IDisposable
    {
        private readonly IContentHasher _hasher = options.NewHasher();
        private readonly RecordStore.Writer _writer = new(store);
        private readonly bool _dropsSymbols = options.Text is { Unit: TextUnit.Word, Symbols: false };

        public List<FileRecord> Records { get; } = [];

        public void Store(SourceCursor cursor, RecordBatch batch)
        {
            foreach (var record in Records)
            {
                if (record.Document is { } document && TryHash(record, cursor, out var features))
                {
                    var symbols = _dropsSymbols ? SymbolSignature.Of(document.Content.Text) : 0;
                    _writer.Add(record, features, symbols);
                    batch.Wordless += features.IsEmpty && symbols != 0 ? 1 : 0;
                    batch.Empty += features.IsEmpty ? 1 : 0;
                    batch.HasText |= document.Content.Text is not null;
                }
                else
                {
                    _writer.Add(record with { Document = null }, []);
                }
            }

            batch.Records = _writer.Flush();
        }

        public void Dispose() => Records.Clear();

        private bool TryHash(FileRecord record, SourceCursor cursor, out ReadOnlySpan<ulong> features)
        {
            try
            {
                features = _hasher.HashesOf(record.Document!.Content);
                return true;
            }
            catch (BinSketchException error)
            {
                cursor.Reject(record, error);
                features = [];
                return false;
            }
        }
    }
}
