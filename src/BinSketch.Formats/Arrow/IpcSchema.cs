using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// A schema as Arrow serialises it. The library holds metadata as text, and would spoil any other bytes. So those are
/// masked as ASCII of the same length before it reads them, and are restored in what it writes.
/// </summary>
internal sealed class IpcSchema
{
    /// <summary>The continuation marker and the length that stand before a message.</summary>
    public const int PrefixBytes = 8;

    /// <summary>The library follows nested types by recursion.</summary>
    private const int MaxDepth = 60;

    /// <summary>From a masked key and value to their bytes.</summary>
    private readonly Dictionary<(string Key, string Value), (byte[] Key, byte[] Value)> _masked;

    private IpcSchema(Schema schema, Dictionary<(string, string), (byte[], byte[])> masked)
    {
        Schema = schema;
        _masked = masked;
    }

    public Schema Schema { get; }

    public bool HasBinaryMetadata => _masked.Count > 0;

    /// <summary>Reads a stream's first message, without its prefix.</summary>
    public static IpcSchema FromMessage(byte[] message)
    {
        var masked = Mask(PairsOfMessage(message));
        using var reader = new ArrowStreamReader((byte[])[0xFF, 0xFF, 0xFF, 0xFF, .. LengthOf(message), .. message]);
        return new(reader.Schema ?? throw new InvalidDataException("It has no schema."), masked);
    }

    /// <summary>Reads a file's footer, without the length and the magic after it.</summary>
    public static IpcSchema FromFooter(byte[] footer)
    {
        var masked = Mask(PairsOfFooter(footer));
        using var file = new MemoryStream([
            .. IpcOutline.Magic,
            0,
            0,
            .. footer,
            .. LengthOf(footer),
            .. IpcOutline.Magic,
        ]);
        using var reader = new ArrowFileReader(file);
        return new(reader.Schema, masked);
    }

    /// <summary>Reads the schema that a Parquet file holds; null if it has none that can be read.</summary>
    public static IpcSchema? FromBase64(string? text)
    {
        try
        {
            return text is null ? null : ArrowErrors.Guard(() => FromMessage(WithoutPrefix(text)));
        }
        catch (BinSketchException)
        {
            return null;
        }

        // Before Arrow 0.15 the prefix was only the length.
        static byte[] WithoutPrefix(string text)
        {
            var bytes = Convert.FromBase64String(text);
            return bytes is [0xFF, 0xFF, 0xFF, 0xFF, ..] ? bytes[PrefixBytes..] : bytes[sizeof(int)..];
        }
    }

    public string? TextOf(string key) => Schema.Metadata?.GetValueOrDefault(key);

    /// <summary>The schema of an output that stores more columns.</summary>
    public IpcSchema With(AddedColumns added)
    {
        var metadata = Schema.Metadata?.Select(pair =>
            pair.Key == PandasIndex.Key ? KeyValuePair.Create(pair.Key, added.Pandas ?? pair.Value) : pair
        );
        return new(new([.. Schema.FieldsList, .. added.OfFiles[0].Select(ImpliedArrays.FieldOf)], metadata), _masked);
    }

    public string ToBase64()
    {
        using var stream = new MemoryStream();
        using var writer = new ArrowStreamWriter(stream, Schema);
        writer.WriteStart();
        var message = stream.ToArray();
        RestoreInStart(message);
        return Convert.ToBase64String(message);
    }

    /// <summary>Restores the metadata in written bytes that start with the schema's message.</summary>
    public void RestoreInStart(byte[] written) => Restore(PairsOfMessage(written.AsMemory(PrefixBytes)));

    /// <summary>Restores the metadata in written bytes that end a file.</summary>
    public void RestoreInEnd(byte[] written)
    {
        var end = written.Length - IpcOutline.TailBytes;
        var length = BinaryPrimitives.ReadInt32LittleEndian(written.AsSpan(end));
        Restore(PairsOfFooter(written.AsMemory(end - length, length)));
    }

    private static byte[] LengthOf(byte[] bytes)
    {
        var length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, bytes.Length);
        return length;
    }

    private static List<Pair> PairsOfMessage(Memory<byte> message) =>
        PairsOf(FlatTable.Root(message).Table(2), message.Length);

    private static List<Pair> PairsOfFooter(Memory<byte> footer) =>
        PairsOf(FlatTable.Root(footer).Table(1), footer.Length);

    /// <summary>
    /// Finds the metadata of a schema and of all its fields, and throws if the library must not read it.
    /// </summary>
    private static List<Pair> PairsOf(FlatTable? found, int bytes)
    {
        var schema = found ?? throw new InvalidDataException("It has no schema.");
        if (schema.Byte(0) != 0)
        {
            throw BinSketchException.Invalid("The Arrow file is big-endian. Write it again as Parquet.");
        }

        // Tables can be shared, so a few bytes could describe any number of fields.
        var tablesLeft = bytes / sizeof(int);
        List<Pair> pairs = [];
        Visit(schema.Tables(2), schema.Tables(1), depth: 0);
        return pairs;

        void Visit(IEnumerable<FlatTable> metadata, IEnumerable<FlatTable> fields, int depth)
        {
            foreach (var pair in metadata)
            {
                Count();
                pairs.Add(new(pair.Vector(0), pair.Vector(1)));
            }

            foreach (var field in fields)
            {
                Count();
                if (depth == MaxDepth)
                {
                    throw BinSketchException.Invalid(
                        $"The Arrow file nests columns more than {MaxDepth} deep. Flatten them."
                    );
                }

                Visit(field.Tables(6), field.Tables(5), depth + 1);
            }
        }

        void Count() =>
            tablesLeft = tablesLeft > 0 ? tablesLeft - 1 : throw new InvalidDataException("Its schema loops.");
    }

    private static Dictionary<(string, string), (byte[], byte[])> Mask(List<Pair> pairs)
    {
        Dictionary<(string, string), (byte[], byte[])> masked = [];
        foreach (var pair in pairs.Where(pair => !Utf8.IsValid(pair.Key.Span) || !Utf8.IsValid(pair.Value.Span)))
        {
            var original = (pair.Key.ToArray(), pair.Value.ToArray());
            MaskBytes(pair.Key.Span);
            MaskBytes(pair.Value.Span);
            masked[pair.AsText] = original;
        }

        return masked;
    }

    private static void MaskBytes(Span<byte> bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] &= 0x7F;
        }
    }

    private void Restore(List<Pair> pairs)
    {
        foreach (var pair in pairs)
        {
            if (_masked.TryGetValue(pair.AsText, out var original))
            {
                original.Key.CopyTo(pair.Key);
                original.Value.CopyTo(pair.Value);
            }
        }
    }

    /// <summary>A key and its value, in place in a serialised schema.</summary>
    private readonly record struct Pair(Memory<byte> Key, Memory<byte> Value)
    {
        public (string, string) AsText => (Encoding.UTF8.GetString(Key.Span), Encoding.UTF8.GetString(Value.Span));
    }
}
