using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Unicode;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Columnar;

/// <summary>
/// Writes the values of a row as JSON, within the limits. NaN and the infinities become null, as in JSON Lines.
/// </summary>
/// <param name="textColumn">The column of the text, which must be UTF-8. Other raw bytes may become base64.</param>
/// <param name="limits">Bounds the size of a value and of a row.</param>
internal sealed class ValueWriter(string? textColumn, ReadLimits limits)
{
    /// <summary>The JSON writer takes no longer string.</summary>
    private const int MaxValueBytes = 120_000_000;

    /// <summary>The current row's number, from 1.</summary>
    public long Row { get; private set; }

    /// <summary>Why the current row is a bad record.</summary>
    public string? Error { get; private set; }

    public static void WriteReal<T>(Utf8JsonWriter json, T value)
        where T : IFloatingPointIeee754<T> =>
        json.WriteRawValue(T.IsFinite(value) ? value.ToString(null, CultureInfo.InvariantCulture) : "null");

    public static void WriteDecimal(Utf8JsonWriter json, BigInteger unscaled, int scale)
    {
        var digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture);
        var number = scale switch
        {
            0 => digits,
            > 0 and <= 100 => digits.PadLeft(scale + 1, '0').Insert(Math.Max(1, digits.Length - scale), "."),
            _ => $"{digits}E{-(long)scale}",
        };
        json.WriteRawValue(unscaled.Sign < 0 ? $"-{number}" : number);
    }

    /// <summary>One value as a text, such as a map's key of any type, since JSON has only strings as keys.</summary>
    public static string AsText(Action<Utf8JsonWriter> write)
    {
        var written = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(written))
        {
            write(json);
        }

        return JsonElement.Parse(written.WrittenSpan).ToString();
    }

    public void StartRow()
    {
        Row++;
        Error = null;
    }

    /// <summary>Bytes that are not UTF-8 become base64, and make a bad record if they should be text.</summary>
    public void WriteBytes(Utf8JsonWriter json, ReadOnlySpan<byte> bytes, string column, bool isString)
    {
        RequireLength(bytes.Length);
        if (Utf8.IsValid(bytes))
        {
            json.WriteStringValue(bytes);
            return;
        }

        json.WriteBase64StringValue(bytes);
        if (isString || column == textColumn)
        {
            Error ??= $"The text in '{Excerpt.Of(column)}' is not UTF-8. Correct it, and write the file again.";
        }
    }

    public void RequireLength(int bytes)
    {
        var limit = Math.Min(limits.MaxLineBytes, MaxValueBytes);
        if (bytes < 0 || bytes > limit)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"Row {Row} has a value of more than {limit:N0} bytes. Shorten it, or remove its column."
            );
        }
    }

    /// <summary>Throws if the row has grown too long.</summary>
    public void RequireRoom(Utf8JsonWriter json)
    {
        if (json.BytesCommitted + json.BytesPending > limits.MaxLineBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"Row {Row} is longer than {limits.MaxLineBytes:N0} bytes. Shorten it{OrRaise("MaxLineBytes")}."
            );
        }
    }
}
