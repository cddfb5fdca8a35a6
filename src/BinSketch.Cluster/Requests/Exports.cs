using BinSketch.Hosting;
using BinSketch.Store;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// An export holds a connection for as long as its client takes, so a node serves only a few at a time.
/// </summary>
internal sealed class Exports
{
    private const int Most = 6;

    private int _open;

    public IExport Open(Func<IExport> open)
    {
        try
        {
            return Interlocked.Increment(ref _open) <= Most
                ? new Counted(open(), this)
                : throw new BinSketchException(
                    ErrorKind.Busy,
                    $"This node is at its limit of {Most} exports at a time. Try again shortly, or ask another node."
                );
        }
        catch
        {
            Interlocked.Decrement(ref _open);
            throw;
        }
    }

    private sealed class Counted(IExport export, Exports exports) : IExport
    {
        public long Count => export.Count;

        public IEnumerable<SketchedDocument> Read() => export.Read();

        public void Dispose()
        {
            Interlocked.Decrement(ref exports._open);
            export.Dispose();
        }
    }
}
