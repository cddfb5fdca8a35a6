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
    /// <summary>Sorted. Metadata always gives a term, which tells a search that there is metadata to read.</summary>
    public static ulong[] Of(Metadata? metadata, ulong seed)
    {
        if (metadata is null)
        {
            return [];
        }

        List<ulong> terms = [];
        ArrayBufferWriter<byte> key = new(),
            value = new();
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
                if (reader.CurrentDepth > (reader.TokenType == JsonTokenType.StartArray ? 1 : 0))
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

        var sorted = CollectionsMarshal.AsSpan(terms);
        return terms.Count == 0 ? [0] : [.. sorted[..SortedSet.Make(sorted)]];
    }

    /// <summary>The terms that a document must all have.</summary>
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
    /// False for a string with an escaped lone surrogate, which is JSON but no text that a filter could name.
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
