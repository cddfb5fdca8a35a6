using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace BinSketch.Features;

/// <summary>
/// Metadata as the index holds it: a hash for each pair of a top-level key and a scalar under it, so that a filter
/// reads nothing from the store. Strings count by their text, and numbers, true, false and null as they are written.
/// </summary>
internal static class FilterTerms
{
    /// <summary>
    /// Returns a document's terms in ascending order. Metadata without scalars gives the single term 0, so that a
    /// search can tell from the terms alone whether a document has metadata.
    /// </summary>
    public static ulong[] Of(Metadata? metadata, ulong seed)
    {
        if (metadata is null)
        {
            return [];
        }

        List<ulong> terms = [];
        var key = new ArrayBufferWriter<byte>();
        var value = new ArrayBufferWriter<byte>();
        var reader = new Utf8JsonReader(metadata.Utf8Json);
        var keyIsText = false;
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                keyIsText = TryRead(ref reader, key);
            }
            else if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                // Only the root object, and arrays directly under its keys, give terms.
                var maxDepth = reader.TokenType == JsonTokenType.StartArray ? 1 : 0;
                if (reader.CurrentDepth > maxDepth)
                {
                    reader.Skip();
                }
            }
            else if (
                reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray)
                && keyIsText
                && TryRead(ref reader, value)
            )
            {
                terms.Add(Term(key.WrittenSpan, value.WrittenSpan, seed));
            }
        }

        if (terms.Count == 0)
        {
            return [0];
        }

        var span = CollectionsMarshal.AsSpan(terms);
        var distinct = SortedSet.Make(span);
        return [.. span[..distinct]];
    }

    /// <summary>Returns the terms of a filter. A document matches if it has all of them.</summary>
    public static ulong[] Of(IReadOnlyList<KeyValuePair<string, string>> filter, ulong seed) =>
        filter.Count == 0
            ? []
            :
            [
                .. filter
                    .Select(pair => Term(Encoding.UTF8.GetBytes(pair.Key), Encoding.UTF8.GetBytes(pair.Value), seed))
                    .Distinct(),
            ];

    private static ulong Term(ReadOnlySpan<byte> key, ReadOnlySpan<byte> value, ulong seed) =>
        XxHash3.HashToUInt64(value, unchecked((long)XxHash3.HashToUInt64(key, (long)seed)));

    /// <summary>
    /// Copies the token's unescaped text. Returns false for a string with an escaped lone surrogate, which is valid
    /// JSON but which no filter can name.
    /// </summary>
    private static bool TryRead(ref Utf8JsonReader reader, ArrayBufferWriter<byte> text)
    {
        text.ResetWrittenCount();
        if (!reader.ValueIsEscaped)
        {
            text.Write(reader.ValueSpan);
            return true;
        }

        try
        {
            text.Advance(reader.CopyString(text.GetSpan(reader.ValueSpan.Length)));
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }
}
