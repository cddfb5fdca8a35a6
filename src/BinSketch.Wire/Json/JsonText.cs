using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace BinSketch.Wire.Json;

/// <summary>Reads the value whose first token the reader is on, and leaves the reader on its last token.</summary>
internal delegate T ValueReader<out T>(ref Utf8JsonReader json);

/// <summary>
/// Reads a whole JSON text that is in memory. Every fault in it is a <see cref="BinSketchException"/>.
/// </summary>
internal static class JsonText
{
    public static bool IsBlank(ReadOnlySpan<byte> utf8) => !WithoutByteOrderMark(utf8).ContainsAnyExcept(" \t\r\n"u8);

    public static T Read<T>(ReadOnlySpan<byte> utf8, ValueReader<T> read)
    {
        if (IsBlank(utf8))
        {
            throw BinSketchException.Invalid(
                """The body is empty. Send JSON, such as {"text": "the quick brown fox"}."""
            );
        }

        if (!Utf8.IsValid(utf8))
        {
            throw BinSketchException.Invalid("The JSON is not valid UTF-8. Send it uncompressed and encoded as UTF-8.");
        }

        var json = new Utf8JsonReader(WithoutByteOrderMark(utf8));
        try
        {
            json.Read();
            var value = read(ref json);

            // Throws if anything but white space follows the value.
            json.Read();
            return value;
        }
        catch (JsonException error)
        {
            throw Malformed(error);
        }
    }

    /// <summary>
    /// Reads an array of at most <paramref name="maxCount"/> entries. An error names its entry, as in "Document 3".
    /// </summary>
    public static List<T> ReadBatch<T>(ref Utf8JsonReader json, string entry, int maxCount, ValueReader<T> read)
    {
        json.Expect(JsonTokenType.StartArray, "A batch", "a JSON array, such as [{…}, {…}]");
        var entries = new List<T>();
        while (json.NextItem())
        {
            if (entries.Count == maxCount)
            {
                throw new BinSketchException(
                    ErrorKind.TooLarge,
                    $"The batch has more than {maxCount:N0} entries. Split it{Mention.OrRaise("MaxBatchSize")}."
                );
            }

            try
            {
                entries.Add(read(ref json));
            }
            catch (BinSketchException error)
            {
                throw error.At($"{entry} {entries.Count + 1}");
            }
            catch (JsonException error)
            {
                throw Malformed(error).At($"{entry} {entries.Count + 1}");
            }
        }

        return entries;
    }

    /// <summary>The reason in a reader's error, without its position or its advice for programmers.</summary>
    public static string Reason(JsonException error)
    {
        string[] endings = [" LineNumber:", " Change the reader options."];
        return Excerpt.Of(error.Message.Split(endings, 2, StringSplitOptions.None)[0], 160);
    }

    public static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> utf8) =>
        utf8.StartsWith(Encoding.UTF8.Preamble) ? utf8[Encoding.UTF8.Preamble.Length..] : utf8;

    private static BinSketchException Malformed(JsonException error) =>
        BinSketchException.Invalid(
            $"The JSON is malformed at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}. "
                + $"Correct it there: {Reason(error)}"
        );
}
