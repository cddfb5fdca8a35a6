using System.Globalization;
using System.Text.Json;

namespace BinSketch.Formats.Columnar;

/// <summary>
/// Writes dates and times in ISO 8601, at one width for a column, so that they compare as strings do. One outside the
/// years 1 to 9999 is written as its number. A time counts in seconds with so many decimal digits.
/// </summary>
internal static class Times
{
    public const long SecondsPerDay = 86_400;
    private const string DateAndTime = "yyyy-MM-dd'T'HH:mm:ss";

    public static void WriteDate(Utf8JsonWriter json, long days) =>
        Write(json, (Int128)days * SecondsPerDay, digits: 0, "yyyy-MM-dd", "");

    public static void WriteTime(Utf8JsonWriter json, long value, int digits) =>
        Write(json, value, digits, "HH:mm:ss", "");

    public static void WriteTimestamp(Utf8JsonWriter json, Int128 value, int digits, bool isUtc) =>
        Write(json, value, digits, DateAndTime, isUtc ? "Z" : "");

    /// <summary>The value counts from 1970.</summary>
    private static void Write(Utf8JsonWriter json, Int128 value, int digits, string format, string zone)
    {
        var perSecond = (long)Math.Pow(10, digits);
        var fraction = ((value % perSecond) + perSecond) % perSecond;
        var seconds = (value - fraction) / perSecond;
        if (
            seconds < DateTimeOffset.MinValue.ToUnixTimeSeconds()
            || seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds()
        )
        {
            json.WriteRawValue(value.ToString(CultureInfo.InvariantCulture));
            return;
        }

        var whole = DateTimeOffset.FromUnixTimeSeconds((long)seconds).ToString(format, CultureInfo.InvariantCulture);
        var decimals = digits == 0 ? "" : $".{fraction.ToString($"D{digits}", CultureInfo.InvariantCulture)}";
        json.WriteStringValue($"{whole}{decimals}{zone}");
    }
}
