using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// The footer of a Parquet file, for what the library would lose: metadata that is not text, and logical types that it
/// does not know. The numbers are those of the fields in parquet.thrift.
/// </summary>
internal sealed class ParquetFooter
{
    /// <summary>The key under which Arrow's writers keep their own schema, in base64.</summary>
    public const string ArrowSchemaKey = "ARROW:schema";

    /// <summary>The footer's length and the magic.</summary>
    private const int TailBytes = 8;

    // FileMetaData
    private const int SchemaId = 2;
    private const int RowGroupsId = 4;
    private const int KeyValuesId = 5;

    // KeyValue
    private const int KeyId = 1;
    private const int ValueId = 2;

    // SchemaElement
    private const int NameId = 4;
    private const int LogicalTypeId = 10;

    // RowGroup
    private const int ChunksId = 1;
    private const int GroupBytesId = 2;
    private const int GroupOffsetId = 5;
    private const int GroupCompressedBytesId = 6;

    // ColumnChunk and ColumnMetaData
    private const int ChunkMetadataId = 3;
    private const int PathId = 3;
    private const int ChunkBytesId = 6;
    private const int ChunkCompressedBytesId = 7;
    private const int DataOffsetId = 9;
    private const int DictionaryOffsetId = 11;

    private readonly ThriftStruct _root;

    private ParquetFooter(ReadOnlyMemory<byte> encoded) => _root = ThriftStruct.Parse(encoded);

    /// <summary>The column chunks of a file that has one row group.</summary>
    public List<ThriftStruct> OnlyChunks => _root.Structs(RowGroupsId).Single().Structs(ChunksId);

    /// <summary>
    /// The nodes whose logical types are numbered beyond those that the library describes, with these types in hex.
    /// Such a number does not fit the short form of a field's header, whose upper half is then zero.
    /// </summary>
    public IEnumerable<(string Name, string Type)> NewerTypes =>
        _root
            .Structs(SchemaId)
            .Where(node => node.Encoded(LogicalTypeId).Span is [< 0x10, ..])
            .Select(node => (Text(node.Binary(NameId)), Convert.ToHexString(node.Encoded(LogicalTypeId).Span)));

    /// <summary>The file must be one that the library has opened.</summary>
    public static ParquetFooter Read(Stream file)
    {
        var tail = new byte[TailBytes];
        file.Position = file.Length - TailBytes;
        file.ReadExactly(tail);
        var encoded = new byte[BinaryPrimitives.ReadInt32LittleEndian(tail)];
        file.Position = file.Length - TailBytes - encoded.Length;
        file.ReadExactly(encoded);
        return new(encoded);
    }

    /// <summary>Splits the last bytes that the library wrote into the footer and what stands before it.</summary>
    public static (ReadOnlyMemory<byte> Before, ParquetFooter Footer) Split(byte[] end)
    {
        var start = end.Length - TailBytes - BinaryPrimitives.ReadInt32LittleEndian(end.AsSpan(^TailBytes));
        return (end.AsMemory(..start), new(end.AsMemory(start..^TailBytes)));
    }

    /// <summary>A value of the key-value metadata; null if it is missing.</summary>
    public string? TextOf(string key) =>
        _root.Structs(KeyValuesId).Find(pair => HasKey(pair, key)) is { } found ? Text(found.Binary(ValueId)) : null;

    /// <summary>Changes a value of the key-value metadata, if the key is there.</summary>
    public void ReplaceText(string key, string value)
    {
        var pairs = _root.Structs(KeyValuesId);
        pairs.Find(pair => HasKey(pair, key))?.SetBinary(ValueId, Encoding.UTF8.GetBytes(value));
        _root.SetStructs(KeyValuesId, pairs);
    }

    /// <summary>Takes over the metadata and the schema of a file whose columns are the first of this one.</summary>
    public void Inherit(ParquetFooter source)
    {
        _root.CopyField(KeyValuesId, source._root);
        var own = _root.Structs(SchemaId);
        var inherited = source._root.Structs(SchemaId);
        _root.SetStructs(SchemaId, [own[0], .. inherited.Skip(1), .. own.Skip(inherited.Count)]);
    }

    /// <summary>Describes column chunks that stand in the file in the places of those that the library wrote.</summary>
    public void ReplaceChunks(IReadOnlyDictionary<(int Group, int Leaf), ThriftStruct> replacements)
    {
        var groups = _root.Structs(RowGroupsId);
        foreach (var (number, group) in groups.Index())
        {
            var chunks = group.Structs(ChunksId);
            for (var leaf = 0; leaf < chunks.Count; leaf++)
            {
                if (replacements.TryGetValue((number, leaf), out var replacement))
                {
                    var renamed = replacement.Struct(ChunkMetadataId);
                    renamed.CopyField(PathId, chunks[leaf].Struct(ChunkMetadataId));
                    replacement.SetStruct(ChunkMetadataId, renamed);
                    chunks[leaf] = replacement;
                }
            }

            var described = chunks.ConvertAll(chunk => chunk.Struct(ChunkMetadataId));
            var start = described[0].Integer(DictionaryOffsetId) ?? described[0].Integer(DataOffsetId);
            group.SetStructs(ChunksId, chunks);
            group.SetInt64(GroupOffsetId, start ?? 0);
            group.SetInt64(GroupBytesId, described.Sum(chunk => chunk.Integer(ChunkBytesId) ?? 0));
            group.SetInt64(GroupCompressedBytesId, described.Sum(chunk => chunk.Integer(ChunkCompressedBytesId) ?? 0));
        }

        _root.SetStructs(RowGroupsId, groups);
    }

    /// <summary>Ends a file.</summary>
    public void WriteTo(Stream target)
    {
        var encoded = new ArrayBufferWriter<byte>();
        _root.WriteTo(encoded);
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, encoded.WrittenCount);
        target.Write(encoded.WrittenSpan);
        target.Write(length);
        target.Write("PAR1"u8);
    }

    private static bool HasKey(ThriftStruct pair, string key) => Ascii.Equals(pair.Binary(KeyId).Span, key);

    private static string Text(ReadOnlyMemory<byte> utf8) => Encoding.UTF8.GetString(utf8.Span);
}
