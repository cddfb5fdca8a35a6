using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Formats.Readers;

/// <summary>Gathers a record's other fields into its metadata. It is used again for each record.</summary>
/// <param name="isLimited">Whether the limit on stored metadata applies.</param>
internal sealed class MetadataBuilder(bool isLimited = true)
{
    private readonly ArrayBufferWriter<byte> _json = new();

    public bool IsEmpty => _json.WrittenCount == 0;

    public void Clear() => _json.ResetWrittenCount();

    public void Add(string name, string value) =>
        AddMembers([(byte)'"', .. Escape(name), .. "\":\""u8, .. Escape(value), (byte)'"']);

    public void Add(string name, string[] values)
    {
        var items = string.Join(',', values.Select(value => $"\"{Encoding.UTF8.GetString(Escape(value))}\""));
        AddMembers([(byte)'"', .. Escape(name), .. "\":["u8, .. Encoding.UTF8.GetBytes(items), (byte)']']);
    }

    public void AddJson(string name, ReadOnlySpan<byte> value) =>
        AddMembers([(byte)'"', .. Escape(name), .. "\":"u8, .. value]);

    /// <summary>Adds JSON of the form <c>"name": value</c>, one or several, as it is written.</summary>
    public void AddMembers(scoped ReadOnlySpan<byte> members)
    {
        if (isLimited && _json.WrittenCount + members.Length + 2 > Metadata.MaxBytes)
        {
            throw TooLarge();
        }

        if (!members.IsEmpty)
        {
            _json.Write(IsEmpty ? "{"u8 : ","u8);
            _json.Write(members);
        }
    }

    /// <summary>Null if nothing was added.</summary>
    public Metadata? Build()
    {
        if (IsEmpty)
        {
            return null;
        }

        _json.Write("}"u8);
        return isLimited ? Metadata.Parse(_json.WrittenSpan) : new Metadata(_json.WrittenSpan.ToArray());
    }

    private ReadOnlySpan<byte> Escape(string text) =>
        !isLimited || text.Length <= Metadata.MaxBytes
            ? JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes
            : throw TooLarge();

    private static BinSketchException TooLarge() =>
        BinSketchException.Invalid(
            "The record's other fields are its metadata, and are over the limit of 16 KB. "
                + "Remove or shorten the large ones."
        );
}
