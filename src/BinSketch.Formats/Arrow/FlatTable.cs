using System.Buffers.Binary;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// A table of a FlatBuffer, in which Arrow writes its headers. The library keeps its own view of them private. Fields
/// are numbered from 0 in the order of Arrow's .fbs files. Any offset that leaves the buffer throws.
/// </summary>
internal readonly struct FlatTable(Memory<byte> buffer, int position)
{
    public static FlatTable Root(Memory<byte> buffer) => new(buffer, Follow(buffer, 0));

    public int Byte(int field) => Find(field) is > 0 and var at ? buffer.Span[at] : 0;

    public long Int64(int field) =>
        Find(field) is > 0 and var at ? BinaryPrimitives.ReadInt64LittleEndian(buffer.Span[at..]) : 0;

    public FlatTable? Table(int field) => Find(field) is > 0 and var at ? new(buffer, Follow(buffer, at)) : null;

    /// <summary>The bytes of a string, or of a vector whose items have a fixed size.</summary>
    public Memory<byte> Vector(int field, int itemBytes = 1)
    {
        var (start, count) = FindVector(field);
        return buffer.Slice(start, checked(count * itemBytes));
    }

    public IEnumerable<FlatTable> Tables(int field)
    {
        var (start, count) = FindVector(field);
        var whole = buffer;
        return Enumerable.Range(0, count).Select(i => new FlatTable(whole, Follow(whole, start + (i * sizeof(int)))));
    }

    private static int Follow(Memory<byte> buffer, int at) =>
        checked(at + (int)BinaryPrimitives.ReadUInt32LittleEndian(buffer.Span[at..]));

    private (int Start, int Count) FindVector(int field)
    {
        if (Find(field) is not (> 0 and var at))
        {
            return (0, 0);
        }

        var vector = Follow(buffer, at);
        return (vector + sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(buffer.Span[vector..]));
    }

    /// <summary>Where a field is; 0 if it is missing, and so has its default.</summary>
    private int Find(int field)
    {
        var offsets = buffer.Span[(position - BinaryPrimitives.ReadInt32LittleEndian(buffer.Span[position..]))..];
        var entry = (2 + field) * sizeof(ushort);

        // The library takes these numbers as signed, and what it will read must be what was checked.
        var isListed = entry < BinaryPrimitives.ReadInt16LittleEndian(offsets);
        var offset = isListed ? BinaryPrimitives.ReadInt16LittleEndian(offsets[entry..]) : 0;
        return offset == 0 ? 0 : position + offset;
    }
}
