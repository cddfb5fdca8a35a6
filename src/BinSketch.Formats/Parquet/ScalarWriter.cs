using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;
using BinSketch.Formats.Decoding;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Writes Parquet's single values as JSON. NaN and the infinities become null, as they do in JSON Lines.
/// </summary>
/// <param name="textColumn">The column of the text, which must be UTF-8. Other raw bytes may become base64.</param>
/// <param name="limits">Bounds the size of a value.</param>
internal sealed class ScalarWriter(string? textColumn, ReadLimits limits)
{
    /// <summary>The JSON writer takes no longer string.</summary>
    private const int MaxValueBytes = 120_000_000;

    private byte[] _bytes = [];

    /// <summary>Why the current row is a bad record. Its reader clears it.</summary>
    public string? Error { get; set; }

    public Action<Utf8JsonWriter, T> For<T>(ColumnDescriptor column)
    {
        using var logical = column.LogicalType;
        Delegate write = column.PhysicalType switch
        {
            PhysicalType.Boolean => (Utf8JsonWriter json, bool value) => json.WriteBooleanValue(value),
            PhysicalType.Int32 => ForInt32(logical),
            PhysicalType.Int64 => ForInteger(logical),
            PhysicalType.Int96 => (Utf8JsonWriter json, Int96 value) => Times.WriteLegacy(json, value),
            PhysicalType.Float => (Utf8JsonWriter json, float value) => WriteReal(json, value),
            PhysicalType.Double => (Utf8JsonWriter json, double value) => WriteReal(json, value),
            PhysicalType.ByteArray => ForByteArray(ForBytes(column, logical)),
            _ => ForFixedLength(ForBytes(column, logical), column.TypeLength),
        };
        return (Action<Utf8JsonWriter, T>)write;
    }

    private static Action<Utf8JsonWriter, int> ForInt32(LogicalType logical)
    {
        var write = ForInteger(logical);
        var isUnsigned = logical is IntLogicalType { IsSigned: false };
        return (json, value) => write(json, isUnsigned ? unchecked((uint)value) : value);
    }

    private static Action<Utf8JsonWriter, long> ForInteger(LogicalType logical) =>
        logical switch
        {
            IntLogicalType { IsSigned: false } => (json, value) => json.WriteNumberValue(unchecked((ulong)value)),
            DecimalLogicalType { Scale: var scale } => (json, value) => WriteDecimal(json, value, scale),
            DateLogicalType => Times.WriteDate,
            TimeLogicalType { TimeUnit: var unit } => (json, value) => Times.WriteTime(json, value, unit),
            TimestampLogicalType { TimeUnit: var unit, IsAdjustedToUtc: var isUtc } => (json, value) =>
                Times.WriteTimestamp(json, value, unit, isUtc),
            _ => (json, value) => json.WriteNumberValue(value),
        };

    private static void WriteReal<T>(Utf8JsonWriter json, T value)
        where T : IFloatingPointIeee754<T> =>
        json.WriteRawValue(T.IsFinite(value) ? value.ToString(null, CultureInfo.InvariantCulture) : "null");

    private static void WriteDecimal(Utf8JsonWriter json, BigInteger unscaled, int scale)
    {
        var digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        var number = scale > 0 ? digits.Insert(digits.Length - scale, ".") : digits;
        json.WriteRawValue(unscaled.Sign < 0 ? $"-{number}" : number);
    }

    private Action<Utf8JsonWriter, ReadOnlySpan<byte>> ForBytes(ColumnDescriptor column, LogicalType logical)
    {
        using var path = column.Path;
        var name = path.ToDotString();
        var isText = logical is StringLogicalType || name == textColumn;
        return logical switch
        {
            DecimalLogicalType { Scale: var scale, Precision: <= 100 } => (json, bytes) =>
                WriteDecimal(json, new(bytes[^Math.Min(bytes.Length, 64)..], isBigEndian: true), scale),
            UuidLogicalType => (json, bytes) => json.WriteStringValue(new Guid(bytes, bigEndian: true)),
            Float16LogicalType => (json, bytes) => WriteReal(json, BinaryPrimitives.ReadHalfLittleEndian(bytes)),
            _ => (json, bytes) => WriteString(json, bytes, name, isText),
        };
    }

    private Action<Utf8JsonWriter, ByteArray> ForByteArray(Action<Utf8JsonWriter, ReadOnlySpan<byte>> write) =>
        (json, value) => write(json, Copy(value.Pointer, value.Length));

    private Action<Utf8JsonWriter, FixedLenByteArray> ForFixedLength(
        Action<Utf8JsonWriter, ReadOnlySpan<byte>> write,
        int length
    ) => (json, value) => write(json, Copy(value.Pointer, length));

    private void WriteString(Utf8JsonWriter json, ReadOnlySpan<byte> bytes, string column, bool isText)
    {
        if (Utf8.IsValid(bytes))
        {
            json.WriteStringValue(bytes);
            return;
        }

        json.WriteBase64StringValue(bytes);
        if (isText)
        {
            Error ??= $"The text in '{Excerpt.Of(column)}' is not UTF-8. Correct it, and write the file again.";
        }
    }

    private ReadOnlySpan<byte> Copy(nint source, int length)
    {
        var limit = Math.Min(limits.MaxLineBytes, MaxValueBytes);
        if (length < 0 || length > limit)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The Parquet file has a value of more than {limit:N0} bytes. Shorten it, or remove its column."
            );
        }

        if (length > _bytes.Length)
        {
            _bytes = new byte[BitOperations.RoundUpToPowerOf2((uint)length)];
        }

        if (length > 0)
        {
            Marshal.Copy(source, _bytes, 0, length);
        }

        return _bytes.AsSpan(0, length);
    }
}
