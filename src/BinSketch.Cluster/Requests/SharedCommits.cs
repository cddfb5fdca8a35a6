using BinSketch.Cluster.Store;
using BinSketch.Engine;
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
    /// Returns false, having stored nothing, if the collection is no longer the one with this key, for which the
    /// documents were sketched.
    /// </summary>
    public async Task<bool> PutAsync(long key, Admission admission, Action<WriteResult> report)
    {
        // The documents are admitted before they join a group, so that a refusal fails no other write.
        var write = new Write(key, [.. admission.Admit()], admission.Cancellation);
        Enqueue(admission.Sketcher.Definition.Name, write);
        var statuses = await write.Done.Task.WaitAsync(write.Cancellation);
        foreach (var (document, status) in write.Documents.Zip(statuses ?? []))
        {
            report(admission.Sketcher.Describe(document, status));
        }

        return statuses is not null;
    }

    private void Enqueue(string name, Write write)
    {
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
    }

    private static async Task<Dictionary<Write, WriteStatus[]>> StoreAsync(
        NpgsqlConnection connection,
        CollectionVersion version,
        List<Write> group
    )
    {
        var writes = group.FindAll(write => write.Key == version.Key && !write.Cancellation.IsCancellationRequested);
        var writer = await RowWriter.BeginAsync(connection, version);
        Queue<WriteStatus> statuses = [];
        foreach (var batch in RowWriter.Batches(writes.SelectMany(write => write.Documents)))
        {
            Array.ForEach(await writer.PutAsync(batch), statuses.Enqueue);
        }

        await writer.FinishAsync();
        return writes.ToDictionary(write => write, write => Array.ConvertAll(write.Documents, _ => statuses.Dequeue()));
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
        public TaskCompletionSource<WriteStatus[]?> Done { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
