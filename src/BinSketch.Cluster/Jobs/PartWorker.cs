using System.Runtime.InteropServices;
using BinSketch.Analysis;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Store;
using BinSketch.Model;
using BinSketch.Scratch;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Jobs;

/// <summary>Does tasks on this node. It reads their documents from PostgreSQL, so any node can do any task.</summary>
internal sealed partial class PartWorker(
    Postgres postgres,
    LocalCopies copies,
    Quotas quotas,
    ILogger<PartWorker> logger
)
{
    private const int PairsPerDelivery = 1 << 16;

    /// <summary>Runs on a thread of its own, and hands the pairs over as they lie in memory.</summary>
    public Task RunAsync(PartOrder order, Action<byte[]> deliver, CancellationToken cancellation) =>
        OwnThread.RunAsync(() => ScratchFile.Guard(() => Run(order, deliver, cancellation)), cancellation);

    private bool Run(PartOrder order, Action<byte[]> deliver, CancellationToken cancellation)
    {
        var work = order.Work ?? throw new NotSupportedException("The node that leads the job is of another release.");
        LogTask(order.Own.Sequences.Length + (order.Against?.Sequences.Length ?? 0));
        using var own = Copy(order.Own, isSecond: false);
        using var against = order.Against is null ? null : Copy(order.Against, isSecond: true);
        List<ScoredPair> waiting = [];
        var job = JobContext.Of(quotas, copies.ScratchDirectory, new Progress(), cancellation);
        work.Run(new JobInput(own, against), job, pairs =>
        {
            lock (waiting)
            {
                waiting.AddRange(pairs);
                if (waiting.Count >= PairsPerDelivery)
                {
                    Flush();
                }
            }
        });
        Flush();
        return true;

        CollectionView Copy(PartList list, bool isSecond)
        {
            var definition = CollectionRows.ReadDefinition(list.Definition);
            return copies.Make(
                definition,
                () => new PartRows(postgres, order.Snapshot, list.Sequences),
                isSecond,
                cancellation
            );
        }

        void Flush()
        {
            foreach (var some in waiting.Chunk(PairsPerDelivery))
            {
                deliver(MemoryMarshal.AsBytes(some.AsSpan()).ToArray());
            }

            waiting.Clear();
        }
    }

    [LoggerMessage(LogLevel.Information, "Starting a task of a job, with {Documents} documents")]
    private partial void LogTask(int documents);
}
