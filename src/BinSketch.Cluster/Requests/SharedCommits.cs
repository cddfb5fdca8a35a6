using BinSketch.Cluster.Store;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Requests;

/// <summary>Stores documents so that the writes to a collection which arrive during a commit share the next.</summary>
internal sealed class SharedCommits(CollectionLocks locks)
{
    /// <summary>A commit takes no further write once it has this many documents.</summary>
    private const int MaxDocuments = 4096;

    /// <summary>
    /// Has an entry only while the collection's writes are being stored. It is the lock of the queues.
    /// </summary>
    private readonly Dictionary<string, Queue<Write>> _queues = [];

    /// <summary>
    /// Returns whether each document replaced another; or null, having stored nothing, if the collection is no longer
    /// the one with this key, for which they were sketched.
    /// </summary>
    public Task<bool[]?> PutAsync(string name, long key, SketchedDocument[] documents, CancellationToken cancellation)
    {
        var write = new Write(key, documents, cancellation);
        lock (_queues)
        {
            if (!_queues.TryGetValue(name, out var queue))
            {
                queue = [];
                _queues.Add(name, queue);
                _ = Task.Run(() => StoreAllAsync(name, queue), CancellationToken.None);
            }

            queue.Enqueue(write);
        }

        return write.Done.Task.WaitAsync(cancellation);
    }

    private static async Task<Dictionary<Write, bool[]>> StoreAsync(
        NpgsqlConnection connection,
        CollectionVersion version,
        List<Write> group
    )
    {
        var writes = group.FindAll(write => write.Key == version.Key && !write.Cancellation.IsCancellationRequested);
        var writer = await RowWriter.BeginAsync(connection, version);
        Queue<bool> replaced = [];
        foreach (var batch in RowWriter.Batches(writes.SelectMany(write => write.Documents)))
        {
            Array.ForEach(await writer.PutAsync(batch), replaced.Enqueue);
        }

        await writer.FinishAsync();
        return writes.ToDictionary(write => write, write => Array.ConvertAll(write.Documents, _ => replaced.Dequeue()));
    }

    private async Task StoreAllAsync(string name, Queue<Write> queue)
    {
        while (!TryClose(name, queue))
        {
            // The group is taken once the lock is held, so that it has all that arrived during the wait.
            List<Write>? group = null;
            try
            {
                var stored = await locks.RunAsync(
                    name,
                    (connection, version) =>
                    {
                        group = Take(queue);
                        return StoreAsync(connection, version, group);
                    },
                    CancellationToken.None
                );
                group!.ForEach(write => write.Done.SetResult(stored.GetValueOrDefault(write)));
            }
            catch (Exception error)
            {
                (group ?? Take(queue)).ForEach(write => write.Done.SetException(error));
            }
        }
    }

    private bool TryClose(string name, Queue<Write> queue)
    {
        lock (_queues)
        {
            return queue.Count == 0 && _queues.Remove(name);
        }
    }

    private List<Write> Take(Queue<Write> queue)
    {
        lock (_queues)
        {
            List<Write> group = [];
            var documents = 0;
            while (documents < MaxDocuments && queue.TryDequeue(out var write))
            {
                group.Add(write);
                documents += write.Documents.Length;
            }

            return group;
        }
    }

    private sealed record Write(long Key, SketchedDocument[] Documents, CancellationToken Cancellation)
    {
        public TaskCompletionSource<bool[]?> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
