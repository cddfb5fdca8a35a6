using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Join;
using BinSketch.Scratch;

namespace BinSketch.Cluster.Jobs;

/// <summary>
/// Keeps the pairs of each try of a task in a scratch file until the try has succeeded, so that those of a lost worker
/// are not counted twice.
/// </summary>
internal sealed class PartInbox(string scratchDirectory)
{
    private readonly ConcurrentDictionary<Guid, Spool> _spools = [];

    /// <param name="admit">Is told the number of pairs so far, and throws if they are too many.</param>
    public Spool Open(Action<long>? admit)
    {
        var spool = new Spool(this, ScratchFile.Create(scratchDirectory), admit);
        _spools[spool.Ticket] = spool;
        return spool;
    }

    /// <summary>False if the try has ended or its pairs cannot be kept.</summary>
    public bool TryAdd(Guid ticket, byte[] pairs)
    {
        try
        {
            var spool = _spools.GetValueOrDefault(ticket);
            spool?.Add(pairs);
            return spool is not null;
        }
        catch (Exception error) when (error is BinSketchException or IOException or ObjectDisposedException)
        {
            return false;
        }
    }

    /// <summary>The pairs of one try. One thread uses it at a time.</summary>
    internal sealed class Spool(PartInbox inbox, FileStream file, Action<long>? admit) : IDisposable
    {
        private const int PairsPerRead = 4096;

        public Guid Ticket { get; } = Guid.NewGuid();

        private long Count => file.Length / Unsafe.SizeOf<ScoredPair>();

        public void Add(byte[] pairs)
        {
            file.Write(pairs);
            admit?.Invoke(Count);
        }

        public IEnumerable<ScoredPair[]> Read()
        {
            file.Position = 0;
            for (var left = Count; left > 0; left -= PairsPerRead)
            {
                var pairs = new ScoredPair[Math.Min(left, PairsPerRead)];
                file.ReadExactly(MemoryMarshal.AsBytes(pairs.AsSpan()));
                yield return pairs;
            }
        }

        public void Dispose()
        {
            inbox._spools.TryRemove(Ticket, out _);
            file.Dispose();
        }
    }
}
