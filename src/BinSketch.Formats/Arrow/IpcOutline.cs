using System.Buffers.Binary;
using Apache.Arrow.Ipc;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// Checks the headers of an Arrow file or stream before the library reads it. The library allocates whatever length a
/// header names, and takes the end of a cut stream for its proper end.
/// </summary>
internal sealed class IpcOutline
{
    /// <summary>The footer's length and the magic, which end a file.</summary>
    public const int TailBytes = 10;

    /// <summary>The size of the struct Buffer: an offset and a length.</summary>
    public const int BufferBytes = 16;

    private const int SchemaMessage = 1;
    private const int DictionaryMessage = 2;
    private const int BatchMessage = 3;

    /// <summary>The size of the struct Block, with which a footer points to a message.</summary>
    private const int BlockBytes = 24;

    /// <summary>The largest factor by which each codec can shrink its input.</summary>
    private const int MaxLz4Ratio = 256;
    private const int MaxZstdRatio = 1 << 15;

    private readonly Stream _content;
    private readonly ReadLimits _limits;
    private readonly CancellationToken _cancellation;
    private readonly HashSet<long> _dictionaries = [];
    private long _totalBytes;

    public IpcOutline(Stream content, ReadLimits limits, CancellationToken cancellation)
    {
        _content = content;
        _limits = limits;
        _cancellation = cancellation;
        IsStream = !Read(0, Magic.Length).AsSpan().SequenceEqual(Magic);
        Schema = IsStream ? CheckStream() : CheckFile();
    }

    public static ReadOnlySpan<byte> Magic => "ARROW1"u8;

    public bool IsStream { get; }

    public IpcSchema Schema { get; }

    public long Rows { get; private set; }

    /// <summary>How the buffers are compressed; null if they are not.</summary>
    public CompressionCodecType? Codec { get; private set; }

    /// <summary>Whether some batches may have other dictionaries than the first.</summary>
    public bool ChangesDictionaries { get; private set; }

    /// <summary>A batch is held in memory, so its limit follows the one that bounds a reader's other memory.</summary>
    private long MaxBatchBytes => Math.Clamp(8L * _limits.MaxLineBytes, 128 << 20, Array.MaxLength);

    /// <summary>The batch of records, or of a dictionary's values, that a message holds; null for any other.</summary>
    public static FlatTable? BatchOf(FlatTable message) =>
        message.Byte(1) switch
        {
            DictionaryMessage => message.Table(2)?.Table(1),
            BatchMessage => message.Table(2),
            _ => null,
        };

    private static long Int64At(ReadOnlySpan<byte> bytes, int offset) =>
        BinaryPrimitives.ReadInt64LittleEndian(bytes[offset..]);

    /// <summary>The length of the content that a zstd frame's header states; null if it states none.</summary>
    private static long? StatedLength(ReadOnlySpan<byte> frame)
    {
        var descriptor = frame[4];
        var isOneSegment = (descriptor & 0x20) != 0;
        var field = frame[(5 + (isOneSegment ? 0 : 1) + ((1 << (descriptor & 3)) >> 1))..];
        return (descriptor >> 6) switch
        {
            0 => isOneSegment ? field[0] : null,
            1 => BinaryPrimitives.ReadUInt16LittleEndian(field) + 256,
            2 => BinaryPrimitives.ReadUInt32LittleEndian(field),
            _ => Int64At(field, 0),
        };
    }

    private IpcSchema CheckStream()
    {
        var (first, position) = ReadMessage(0);
        if (first is [] || FlatTable.Root(first).Byte(1) != SchemaMessage)
        {
            throw ArrowErrors.Damaged("It does not start with a schema.");
        }

        while (true)
        {
            if (position == _content.Length)
            {
                throw ArrowErrors.Damaged("The stream has no end marker, which its writer adds when it is closed.");
            }

            (var message, position) = ReadMessage(position);
            if (message is [])
            {
                break;
            }

            position = CheckBatch(FlatTable.Root(message), position);
        }

        return position == _content.Length
            ? IpcSchema.FromMessage(first)
            : throw ArrowErrors.Damaged("More bytes follow the end of the stream.");
    }

    private IpcSchema CheckFile()
    {
        var tail = Read(_content.Length - TailBytes, TailBytes);
        if (!tail.AsSpan().EndsWith(Magic))
        {
            throw ArrowErrors.Damaged("It has no footer.");
        }

        var length = BinaryPrimitives.ReadInt32LittleEndian(tail);
        var footer = Read(_content.Length - TailBytes - length, length);
        CheckBlocks(FlatTable.Root(footer).Vector(2, BlockBytes).Span, DictionaryMessage);
        CheckBlocks(FlatTable.Root(footer).Vector(3, BlockBytes).Span, BatchMessage);
        return IpcSchema.FromFooter(footer);
    }

    private void CheckBlocks(ReadOnlySpan<byte> blocks, int type)
    {
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            var (message, body) = ReadMessage(Int64At(blocks, 0));
            if (FlatTable.Root(message).Byte(1) != type)
            {
                throw ArrowErrors.Damaged("Its footer does not point to a batch.");
            }

            CheckBatch(FlatTable.Root(message), body);
        }
    }

    /// <summary>Checks a batch of records or of a dictionary, and returns where its body ends.</summary>
    private long CheckBatch(FlatTable message, long body)
    {
        _cancellation.ThrowIfCancellationRequested();
        var batch = BatchOf(message) ?? throw ArrowErrors.Damaged("It has a message that is no batch.");
        if (message.Byte(1) == DictionaryMessage)
        {
            ChangesDictionaries |= !_dictionaries.Add(message.Table(2)!.Value.Int64(0));
        }
        else
        {
            Rows += batch.Int64(0);
        }

        var length = message.Int64(3);
        RequireInside(body, length);
        var buffers = batch.Vector(2, BufferBytes).Span;
        for (var counts = batch.Vector(4, sizeof(long)).Span; !counts.IsEmpty; counts = counts[sizeof(long)..])
        {
            if ((ulong)Int64At(counts, 0) > (ulong)buffers.Length / BufferBytes)
            {
                throw ArrowErrors.Damaged("A column has more buffers than its batch.");
            }
        }

        // The library sizes a list by the number of nodes.
        batch.Vector(1, BufferBytes);
        var unpacked = batch.Table(3) is { } compression ? UnpackedBytes(compression, buffers, body) : length;
        if (Math.Max(length, unpacked) > MaxBatchBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"A batch of the Arrow file holds more than {MaxBatchBytes:N0} bytes. Write the file in smaller "
                    + "batches, or as Parquet."
            );
        }

        _totalBytes += unpacked;
        return _totalBytes <= _limits.MaxBytes ? body + length : throw _limits.FileTooLarge();
    }

    /// <summary>A compressed buffer starts with its unpacked length, or with -1 if it is stored as it is.</summary>
    private long UnpackedBytes(FlatTable compression, ReadOnlySpan<byte> buffers, long body)
    {
        const int HeadBytes = 32;
        var isZstd = compression.Byte(0) == 1;
        Codec = isZstd ? CompressionCodecType.Zstd : CompressionCodecType.Lz4Frame;
        long total = 0;
        for (; !buffers.IsEmpty; buffers = buffers[BufferBytes..])
        {
            var (start, length) = (body + Int64At(buffers, 0), Int64At(buffers, sizeof(long)));
            RequireInside(start, length);
            var head = Read(start, (int)Math.Min(length, HeadBytes));
            var stated = length == 0 ? 0 : Int64At(head, 0);
            if (
                stated < -1
                || stated > length * (isZstd ? MaxZstdRatio : MaxLz4Ratio)
                || (isZstd && stated > 0 && (StatedLength(head.AsSpan(sizeof(long))) ?? stated) != stated)
            )
            {
                throw ArrowErrors.Damaged("A compressed buffer has a wrong length.");
            }

            total += Math.Max(stated, length);
        }

        return total;
    }

    /// <summary>Returns a message's header, which is empty for the end marker, and where its body starts.</summary>
    private (byte[] Header, long Body) ReadMessage(long position)
    {
        // Before Arrow 0.15 there was no continuation marker, which is -1.
        var length = BinaryPrimitives.ReadInt32LittleEndian(Read(position, sizeof(int)));
        if (length == -1)
        {
            position += sizeof(int);
            length = BinaryPrimitives.ReadInt32LittleEndian(Read(position, sizeof(int)));
        }

        position += sizeof(int);
        return (Read(position, length), position + length);
    }

    private byte[] Read(long position, int length)
    {
        RequireInside(position, length);
        if (length > MaxBatchBytes / 8)
        {
            throw ArrowErrors.Damaged("A header is too long.");
        }

        var bytes = new byte[length];
        _content.Position = position;
        _content.ReadExactly(bytes);
        return bytes;
    }

    private void RequireInside(long position, long length)
    {
        if (position < 0 || length < 0 || length > _content.Length - position)
        {
            throw ArrowErrors.Damaged("A part of it would lie beyond its end.");
        }
    }
}
