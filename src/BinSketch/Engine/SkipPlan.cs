using System.Runtime.InteropServices;
using System.Text;
using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>
/// Decides which documents of an import are near-copies, before its transaction begins, so that the searches hold up no
/// other write. It compares with one snapshot, and with an index of its own of the documents that it has let through.
/// </summary>
internal sealed class SkipPlan(CollectionView stored, Criteria criteria, Quotas quotas, string scratchDirectory)
    : IFeatureReader,
        IDisposable
{
    private const int FeatureMemoryBytes = 16 << 20;

    private readonly SnapshotBuilder _accepted = new(
        Snapshot.Empty(stored.Snapshot.Mapping) with
        {
            Wide = stored.Definition.KeepFeatures ? new([]) : null,
        }
    );
    private readonly SpillFile _features = new(FeatureMemoryBytes, scratchDirectory);

    /// <summary>Of the accepted documents, by their sequence numbers in the index here, less one.</summary>
    private readonly List<(long Address, int Size)> _rows = [];
    private readonly Dictionary<string, long> _sequenceOf = [];
    private ulong[] _buffer = [];

    /// <summary>For each document, whether it is left out.</summary>
    public List<bool> Decide(IEnumerable<SketchedDocument> documents, CancellationToken cancellation)
    {
        List<bool> isSkipped = [];
        foreach (var document in documents)
        {
            cancellation.ThrowIfCancellationRequested();
            quotas.AdmitMemory(isSkipped.Count);
            isSkipped.Add(document.Size > 0 && HasMatch(document, cancellation));
            if (!isSkipped[^1])
            {
                Accept(document);
            }
        }

        return isSkipped;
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

    /// <summary>A document's own id does not count, nor a stored document that the import has replaced.</summary>
    private bool HasMatch(SketchedDocument document, CancellationToken cancellation)
    {
        using var reader = stored.OpenReader();
        return Finds(stored.Snapshot, reader, id => !_sequenceOf.ContainsKey(id))
            || Finds(_accepted.BuildForSearch(this), this, _ => true);

        bool Finds(Snapshot snapshot, IFeatureReader features, Func<string, bool> counts)
        {
            var others = criteria.Filter with
            {
                Predicate = row => row.Size > 0 && row.Id != document.Id && counts(row.Id),
            };
            return SearchPlan
                    .Run(snapshot, QuerySet.Of(document), criteria with { Filter = others }, features, cancellation)
                    .Hits.Count > 0;
        }
    }

    private void Accept(SketchedDocument document)
    {
        if (_sequenceOf.TryGetValue(document.Id, out var replaced))
        {
            _accepted.Remove(replaced, _rows[(int)replaced - 1].Size);
        }

        _rows.Add((_features.Append(MemoryMarshal.AsBytes(document.Features.AsSpan())), document.Size));
        _sequenceOf[document.Id] = _rows.Count;
        _accepted.Add(
            new(_rows.Count, Encoding.UTF8.GetBytes(document.Id), document.Size, document.Sketch, []),
            document.Features
        );
    }
}
