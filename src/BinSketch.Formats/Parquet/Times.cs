using System.Globalization;
using System.Text.Json;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Writes dates and times in ISO 8601, at one width for a column, so that they compare as strings do. One outside the
/// years 1 to 9999 is written as its number.
/// </summary>
internal static class Times
{
    private const long SecondsPerDay = 86_400;
    private const long JulianDayOfEpoch = 2_440_588;
    private const string DateAndTime = "yyyy-MM-dd'T'HH:mm:ss";

    public static void WriteDate(Utf8JsonWriter json, long days) =>
        Write(json, (Int128)days * SecondsPerDay, digits: 0, "yyyy-MM-dd", "");

    public static void WriteTime(Utf8JsonWriter json, long value, TimeUnit unit) =>
        Write(json, value, DigitsOf(unit), "HH:mm:ss", "");

    public static void WriteTimestamp(Utf8JsonWriter json, long value, TimeUnit unit, bool isUtc) =>
        Write(json, value, DigitsOf(unit), DateAndTime, isUtc ? "Z" : "");

    /// <summary>Spark's and Impala's timestamp: nanoseconds of the day, then a Julian day.</summary>
    public static void WriteLegacy(Utf8JsonWriter json, Int96 value)
    {
        var ofDay = ((long)value.B << 32) | unchecked((uint)value.A);
        var seconds = (Int128)(value.C - JulianDayOfEpoch) * SecondsPerDay;
        Write(json, (seconds * 1_000_000_000) + ofDay, digits: 9, DateAndTime, "");
    }

    private static int DigitsOf(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Millis => 3,
            TimeUnit.Micros => 6,
            _ => 9,
        };

    /// <summary>The value counts from 1970, in seconds with so many decimal digits.</summary>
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
