using System.Buffers.Binary;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// In a compressed batch, the library writes an empty buffer as a length of zero with no frame after it, which pyarrow
/// refuses under LZ4. The format's own way is a buffer of no bytes.
/// </summary>
internal static class EmptyBuffers
{
    /// <summary>Corrects the headers of some whole messages in place.</summary>
    public static void Mend(Memory<byte> messages)
    {
        while (!messages.IsEmpty)
        {
            var headerBytes = BinaryPrimitives.ReadInt32LittleEndian(messages.Span[sizeof(int)..]);
            var message = FlatTable.Root(messages[IpcSchema.PrefixBytes..]);
            var buffers = (IpcOutline.BatchOf(message)?.Vector(2, IpcOutline.BufferBytes) ?? default).Span;
            for (; !buffers.IsEmpty; buffers = buffers[IpcOutline.BufferBytes..])
            {
                var length = buffers.Slice(sizeof(long), sizeof(long));
                if (BinaryPrimitives.ReadInt64LittleEndian(length) == sizeof(long))
                {
                    length.Clear();
                }
            }

            messages = messages[(IpcSchema.PrefixBytes + headerBytes + (int)message.Int64(3))..];
        }
    }
}
