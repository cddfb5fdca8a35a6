using System.Runtime.InteropServices;
using System.Text;
using BinSketch.Analysis.Sets;
using BinSketch.Index;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>An index of the documents that a write is going to store. A long write's features go to disk.</summary>
internal sealed class PendingIndex(Admission write, string scratchDirectory) : IFeatureReader, IDisposable
{
    private const int FeatureMemoryBytes = 16 << 20;

    private readonly SnapshotBuilder _builder = new(write.Sketcher.EmptySnapshot());
    private readonly SpillFile _features = new(MemoryFor(write), scratchDirectory);

    /// <summary>Where each row's features are, by its sequence number less one.</summary>
    private readonly List<(long Address, int Size)> _rows = [];
    private readonly Dictionary<string, int> _sequenceOf = [];
    private ulong[] _buffer = [];

    public bool Contains(string id) => _sequenceOf.ContainsKey(id);

    public Snapshot Build() => _builder.BuildForSearch(this);

    public void Put(SketchedDocument document)
    {
        if (_sequenceOf.TryGetValue(document.Id, out var replaced))
        {
            _builder.Remove(replaced, _rows[replaced - 1].Size);
        }

        _rows.Add((_features.Append(MemoryMarshal.AsBytes(document.Features.AsSpan())), document.Size));
        _sequenceOf[document.Id] = _rows.Count;
        var row = new IndexRow(_rows.Count, Encoding.UTF8.GetBytes(document.Id), document.Size, document.Sketch, []);
        _builder.Add(row, document.Features);
    }

    public ReadOnlySpan<ulong> ReadFeatures(long sequence)
    {
        var (address, size) = _rows[(int)sequence - 1];
        if (_buffer.Length < size)
        {
            _buffer = new ulong[size];
        }

        _features.Read(address, MemoryMarshal.AsBytes(_buffer.AsSpan(0, size)));
        return _buffer.AsSpan(0, size);
    }

    public void Dispose() => _features.Dispose();

    /// <summary>The memory is cleared when it is taken, so a short batch takes no more than it can fill.</summary>
    private static long MemoryFor(Admission write) =>
        write.Source is SketchedDocument[] batch
            ? Math.Min(FeatureMemoryBytes, batch.Sum(document => document.Bytes))
            : FeatureMemoryBytes;
}
