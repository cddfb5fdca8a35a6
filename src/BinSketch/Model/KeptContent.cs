using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;

namespace BinSketch.Model;

/// <summary>
/// A document's content as a store holds it: the length of its <see cref="ContentJson"/> in four bytes, lowest first,
/// and then that JSON compressed with Brotli, whose built-in dictionary helps even a short text.
/// </summary>
internal sealed class KeptContent(byte[] packed)
{
    private const int Quality = 4;
    private const int WindowBits = 22;

    public byte[] Packed => packed;

    /// <summary>The bytes of its JSON.</summary>
    public int Length => BinaryPrimitives.ReadInt32LittleEndian(packed);

    public static KeptContent Of(Content content)
    {
        var json = ContentJson.Write(content);
        var buffer = ArrayPool<byte>.Shared.Rent(sizeof(int) + BrotliEncoder.GetMaxCompressedLength(json.Length));
        try
        {
            BinaryPrimitives.WriteInt32LittleEndian(buffer, json.Length);
            return BrotliEncoder.TryCompress(json, buffer.AsSpan(sizeof(int)), out var written, Quality, WindowBits)
                ? new KeptContent(buffer[..(sizeof(int) + written)])
                : throw new InvalidOperationException("Brotli took more than its greatest length.");
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Null for a row that has none.</summary>
    public static KeptContent? OfStored(byte[]? packed) => packed is null ? null : new(packed);

    public JsonElement ToJson()
    {
        var json = new byte[Length];
        var isWhole = BrotliDecoder.TryDecompress(packed.AsSpan(sizeof(int)), json, out var written);
        return isWhole && written == json.Length ? JsonElement.Parse(json) : throw Damaged();
    }

    public Content ToContent() => ContentJson.Read(ToJson()) ?? throw Damaged();

    public StoredDocument AddTo(StoredDocument document)
    {
        var (text, tokens, indices, categories, bits) = ToFields();
        return document with { Text = text, Tokens = tokens, Indices = indices, Categories = categories, Bits = bits };
    }

    public SearchResult AddTo(SearchResult result)
    {
        var (text, tokens, indices, categories, bits) = ToFields();
        return result with { Text = text, Tokens = tokens, Indices = indices, Categories = categories, Bits = bits };
    }

    private static BinSketchException Damaged() =>
        new(ErrorKind.Conflict, "The database is damaged: a document's content cannot be read. Restore a backup.");

    /// <summary>The fields of an answer, of which one is set.</summary>
    private (string?, string[]?, ulong[]?, JsonElement?, JsonElement?) ToFields()
    {
        var json = ToJson();
        var content = ContentJson.Read(json) ?? throw Damaged();
        var indices = content.BitVector is null ? content.Indices : null;
        return (content.Text, content.Tokens, indices, Field("categories"), Field("bits"));

        JsonElement? Field(string name) => json.TryGetProperty(name, out var value) ? value : null;
    }
}
