using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace BinSketch;

/// <summary>
/// JSON merge patches, as RFC 7396 defines them. A value that a patch does not touch stays as it is written.
/// </summary>
internal static class MergePatch
{
    /// <summary>A patch that is null removes the metadata. Throws if the result is too large.</summary>
    public static Metadata? Apply(byte[]? metadata, Metadata? patch)
    {
        if (patch is null)
        {
            return null;
        }

        var merged = new ArrayBufferWriter<byte>();
        Write(merged, metadata is null ? default : JsonElement.Parse(metadata), patch.ToElement());
        return Metadata.Parse(merged.WrittenSpan);
    }

    private static void Write(ArrayBufferWriter<byte> json, JsonElement target, JsonElement patch)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            json.Write(JsonMarshal.GetRawUtf8Value(patch.ValueKind == JsonValueKind.Undefined ? target : patch));
            return;
        }

        var before = MembersOf(target);
        var changes = MembersOf(patch);
        var separator = ""u8;
        json.Write("{"u8);
        foreach (var (name, member) in before.UnionBy(changes, entry => entry.Key))
        {
            var change = changes.TryGetValue(name, out var changed) ? changed.Value : default;
            if (change.ValueKind != JsonValueKind.Null)
            {
                json.Write([.. separator, (byte)'"', .. JsonMarshal.GetRawUtf8PropertyName(member), .. "\":"u8]);
                Write(json, before.ContainsKey(name) ? member.Value : default, change);
                separator = ","u8;
            }
        }

        json.Write("}"u8);
    }

    /// <summary>Of a name that is repeated, the last counts.</summary>
    private static OrderedDictionary<string, JsonProperty> MembersOf(JsonElement value)
    {
        OrderedDictionary<string, JsonProperty> members = [];
        foreach (var member in value.ValueKind == JsonValueKind.Object ? value.EnumerateObject().ToArray() : [])
        {
            members[NameOf(member)] = member;
        }

        return members;
    }

    private static string NameOf(JsonProperty member)
    {
        try
        {
            return member.Name;
        }
        catch (InvalidOperationException)
        {
            // An escaped lone surrogate is valid JSON, and has no text.
            return Convert.ToHexString(JsonMarshal.GetRawUtf8PropertyName(member));
        }
    }
}
