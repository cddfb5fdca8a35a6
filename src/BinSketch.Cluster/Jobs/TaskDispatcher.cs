using System.Collections.Concurrent;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Membership;

namespace BinSketch.Cluster.Jobs;

/// <summary>
/// Gives a job's tasks to the nodes, one at a time to each. A task that fails on another node goes back into the queue;
/// only a failure on this one fails the job.
/// </summary>
internal sealed class TaskDispatcher(Members members, PartServices nodes, PartWorker worker, PartInbox inbox)
{
    public SiloAddress Leader => members.Self;

    /// <param name="tasks">The tasks.</param>
    /// <param name="orderOf">Makes the order for a task and a ticket.</param>
    /// <param name="admit">As for <see cref="JobDocuments.Run"/>.</param>
    /// <param name="done">Takes the pairs of a task that has succeeded.</param>
    /// <param name="job">The job.</param>
    public async Task RunAsync(
        IReadOnlyList<PartTask> tasks,
        Func<PartTask, Guid, PartOrder> orderOf,
        Action<long>? admit,
        Action<PartTask, IEnumerable<ScoredPair[]>> done,
        JobContext job
    )
    {
        job.Progress.Expect(tasks.Count);
        ConcurrentQueue<PartTask> waiting = new(tasks);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        while (!waiting.IsEmpty)
        {
            // This node takes its task first, so that each round finishes one whatever the others do.
            job.Cancellation.ThrowIfCancellationRequested();
            await Task.WhenAll(members.Addresses.Prepend(members.Self).Distinct().Select(FeedAsync));
        }

        async Task FeedAsync(SiloAddress node)
        {
            try
            {
                while (!stop.IsCancellationRequested && waiting.TryDequeue(out var task))
                {
                    using var spool = inbox.Open(admit);
                    if (!await TryAsync(node, orderOf(task, spool.Ticket), spool, stop.Token))
                    {
                        waiting.Enqueue(task);
                        return;
                    }

                    done(task, spool.Read());
                    job.Progress.Advance();
                }
            }
            catch
            {
                await stop.CancelAsync();
                throw;
            }
        }
    }

    private async Task<bool> TryAsync(SiloAddress node, PartOrder order, PartInbox.Spool spool, CancellationToken stop)
    {
        try
        {
            if (!node.Equals(members.Self))
            {
                return await nodes.Of(node).WorkAsync(order, stop).WaitAsync(stop);
            }

            await worker.RunAsync(order, spool.Add, stop);
            return true;
        }
        catch (Exception error) when (Members.IsUnreachable(error))
        {
            return false;
        }
    }
}
