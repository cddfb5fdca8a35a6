using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Formats.Columnar;

/// <summary>The type of an <see cref="ImpliedColumn"/>.</summary>
internal enum ImpliedType
{
    String,
    Int32,
    Int64,
    Boolean,
    Date,
}

/// <summary>A column that a file has without storing it: a partition, or a RangeIndex of pandas.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Type">The same for all the files of a folder.</param>
/// <param name="Value">The first row's value, which <see cref="Fits"/> the type. Null is a missing value.</param>
/// <param name="Step">What each further row adds to an integer.</param>
internal sealed record ImpliedColumn(string Name, ImpliedType Type, string? Value, long Step = 0)
{
    private const string DateFormat = "yyyy-MM-dd";

    private readonly long _start = Value is null ? 0 : ToNumber(Type, Value) ?? 0;

    public bool IsIndex => Step != 0;

    /// <summary>Whether a text is a value of the type, written so that nothing is lost by converting it.</summary>
    public static bool Fits(ImpliedType type, string value) =>
        type == ImpliedType.String || ToNumber(type, value) is not null;

    /// <summary>The integer of a row, counted from 0. A date is its days since 1970, and true is 1.</summary>
    public long NumberAt(long row) => _start + (row * Step);

    public KeyValuePair<string, string> ToCell() => new(Name, Value ?? "");

    /// <summary>The first row's value.</summary>
    public byte[] ToJson()
    {
        var written = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(written, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            WriteValue(json, row: 0);
        }

        return written.WrittenSpan.ToArray();
    }

    public void WriteValue(Utf8JsonWriter json, long row)
    {
        if (Value is null || Type is ImpliedType.String or ImpliedType.Date)
        {
            json.WriteStringValue(Value);
        }
        else if (Type == ImpliedType.Boolean)
        {
            json.WriteBooleanValue(_start == 1);
        }
        else
        {
            json.WriteNumberValue(NumberAt(row));
        }
    }

    private static long? ToNumber(ImpliedType type, string value)
    {
        var culture = CultureInfo.InvariantCulture;
        var isInteger = long.TryParse(value, culture, out var number) && number.ToString(culture) == value;
        return type switch
        {
            ImpliedType.Int32 when isInteger && number is >= int.MinValue and <= int.MaxValue => number,
            ImpliedType.Int64 when isInteger => number,
            ImpliedType.Boolean when value is "true" or "false" => value == "true" ? 1 : 0,
            ImpliedType.Date when DateOnly.TryParseExact(value, DateFormat, culture, default, out var date) =>
                date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber,
            _ => null,
        };
    }
}
