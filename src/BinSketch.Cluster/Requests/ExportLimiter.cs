using BinSketch.Hosting;
using BinSketch.Store;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// An export holds a connection for as long as its client takes, so a node serves only a few at a time.
/// </summary>
internal sealed class ExportLimiter
{
    private const int MaxOpen = 6;

    private int _open;

    public IExport Open(Func<IExport> open)
    {
        var openNow = Interlocked.Increment(ref _open);
        try
        {
            if (openNow > MaxOpen)
            {
                throw new BinSketchException(
                    ErrorKind.Busy,
                    $"This node is at its limit of {MaxOpen} exports at a time. Try again shortly, or ask another node."
                );
            }

            return new CountedExport(open(), this);
        }
        catch
        {
            Interlocked.Decrement(ref _open);
            throw;
        }
    }

    private sealed class CountedExport(IExport export, ExportLimiter limiter) : IExport
    {
        public long Count => export.Count;

        public IEnumerable<SketchedDocument> Read() => export.Read();

        public void Dispose()
        {
            Interlocked.Decrement(ref limiter._open);
            export.Dispose();
        }
    }
}
