using BinSketch.Index.Buffers;

namespace BinSketch.Index;

/// <summary>
/// The documents of a segment apart from their sketches: sequence numbers, ids, filter terms and deletes. A row is
/// known by its number, and rows are in the order of their sequence numbers.
/// </summary>
/// <param name="capacity">The most rows that the table will hold; a multiple of 64.</param>
internal sealed class RowTable(int capacity)
{
    private AppendOnly<long> _sequences = new();
    private JaggedList<byte> _ids = new();
    private JaggedList<ulong> _terms = new();
    private ulong[] _deleted = [];

    /// <summary>Whether another table reads <see cref="_deleted"/>, so that a delete must copy it first.</summary>
    private bool _sharesDeleted;

    /// <summary>The number of rows, deleted ones included.</summary>
    public int Count => _sequences.Count;

    /// <summary>The number of rows that are not deleted.</summary>
    public int Live { get; private set; }

    public ReadOnlySpan<long> Sequences => _sequences.Span;

    /// <summary>Shared with its copies.</summary>
    public KeyColumns KeyColumns { get; } = new();

    /// <summary>A bit for each deleted row; empty while there is none.</summary>
    public ReadOnlySpan<ulong> Deleted => _deleted;

    public long Bytes => _sequences.Bytes + _ids.Bytes + _terms.Bytes + ((long)sizeof(ulong) * _deleted.Length);

    public static RowTable Read(CacheReader file, int capacity) =>
        new(capacity)
        {
            _sequences = AppendOnly<long>.Of(file.ReadArray<long>()),
            _ids = JaggedList<byte>.Read(file),
            _terms = JaggedList<ulong>.Read(file),
            _deleted = file.ReadArray<ulong>(),
            Live = file.Read<int>(),
        };

    public void Write(CacheWriter file)
    {
        file.WriteArray(Sequences);
        _ids.Write(file);
        _terms.Write(file);
        file.WriteArray(Deleted);
        file.Write(Live);
    }

    /// <summary>In UTF-8.</summary>
    public ReadOnlySpan<byte> Id(int row) => _ids[row];

    /// <summary>The hashes of the row's metadata that filters look for.</summary>
    public ReadOnlySpan<ulong> Terms(int row) => _terms[row];

    public bool IsDeleted(int row) => _deleted.Length > 0 && ((_deleted[row >> 6] >> row) & 1) != 0;

    /// <summary>A table that can be changed without disturbing the readers of this one.</summary>
    public RowTable Copy()
    {
        var copy = (RowTable)MemberwiseClone();
        copy._sharesDeleted = true;
        return copy;
    }

    public void Add(long sequence, ReadOnlySpan<byte> id, ReadOnlySpan<ulong> terms)
    {
        _ids.Add(Count, id);
        _terms.Add(Count, terms);
        _sequences.Add(sequence);
        Live++;
    }

    public void Delete(int row)
    {
        if (_sharesDeleted || _deleted.Length == 0)
        {
            var own = new ulong[capacity / 64];
            _deleted.CopyTo(own, 0);
            _deleted = own;
            _sharesDeleted = false;
        }

        _deleted[row >> 6] |= 1UL << row;
        Live--;
    }

    /// <summary>Gives up the room that was kept for more rows.</summary>
    public void Trim()
    {
        _sequences.Trim();
        _ids.Trim();
        _terms.Trim();
    }
}
