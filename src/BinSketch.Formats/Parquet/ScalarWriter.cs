using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json;
using BinSketch.Formats.Columnar;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>Writes Parquet's single values as JSON. A value of an unknown logical type is written as stored.</summary>
internal sealed class ScalarWriter(ValueWriter values)
{
    private const long JulianDayOfEpoch = 2_440_588;

    private byte[] _bytes = [];

    public Action<Utf8JsonWriter, T> For<T>(ColumnDescriptor column)
    {
        using var logical = Field.KnownType(() => column.LogicalType);
        Delegate write = column.PhysicalType switch
        {
            PhysicalType.Boolean => (Utf8JsonWriter json, bool value) => json.WriteBooleanValue(value),
            PhysicalType.Int32 => ForInt32(logical),
            PhysicalType.Int64 => ForInteger(logical),
            PhysicalType.Int96 => (Utf8JsonWriter json, Int96 value) => WriteLegacyTimestamp(json, value),
            PhysicalType.Float => (Utf8JsonWriter json, float value) => ValueWriter.WriteReal(json, value),
            PhysicalType.Double => (Utf8JsonWriter json, double value) => ValueWriter.WriteReal(json, value),
            PhysicalType.ByteArray => ForByteArray(ForBytes(column, logical)),
            _ => ForFixedLength(ForBytes(column, logical), column.TypeLength),
        };
        return (Action<Utf8JsonWriter, T>)write;
    }

    private static Action<Utf8JsonWriter, int> ForInt32(LogicalType? logical)
    {
        var write = ForInteger(logical);
        var isUnsigned = logical is IntLogicalType { IsSigned: false };
        return (json, value) => write(json, isUnsigned ? unchecked((uint)value) : value);
    }

    private static Action<Utf8JsonWriter, long> ForInteger(LogicalType? logical) =>
        logical switch
        {
            IntLogicalType { IsSigned: false } => (json, value) => json.WriteNumberValue(unchecked((ulong)value)),
            DecimalLogicalType { Scale: var scale } => (json, value) => ValueWriter.WriteDecimal(json, value, scale),
            DateLogicalType => Times.WriteDate,
            TimeLogicalType { TimeUnit: var unit } => (json, value) => Times.WriteTime(json, value, DigitsOf(unit)),
            TimestampLogicalType { TimeUnit: var unit, IsAdjustedToUtc: var isUtc } => (json, value) =>
                Times.WriteTimestamp(json, value, DigitsOf(unit), isUtc),
            _ => (json, value) => json.WriteNumberValue(value),
        };

    private static int DigitsOf(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Millis => 3,
            TimeUnit.Micros => 6,
            _ => 9,
        };

    /// <summary>Spark's and Impala's timestamp: nanoseconds of the day, then a Julian day.</summary>
    private static void WriteLegacyTimestamp(Utf8JsonWriter json, Int96 value)
    {
        var ofDay = ((long)value.B << 32) | unchecked((uint)value.A);
        var seconds = (Int128)(value.C - JulianDayOfEpoch) * Times.SecondsPerDay;
        Times.WriteTimestamp(json, (seconds * 1_000_000_000) + ofDay, digits: 9, isUtc: false);
    }

    private Action<Utf8JsonWriter, ReadOnlySpan<byte>> ForBytes(ColumnDescriptor column, LogicalType? logical)
    {
        using var path = column.Path;
        var name = path.ToDotString();
        var isString = logical is StringLogicalType;
        return logical switch
        {
            DecimalLogicalType { Scale: var scale, Precision: <= 100 } => (json, bytes) =>
                ValueWriter.WriteDecimal(json, new(bytes[^Math.Min(bytes.Length, 64)..], isBigEndian: true), scale),
            UuidLogicalType => (json, bytes) => json.WriteStringValue(new Guid(bytes, bigEndian: true)),
            Float16LogicalType => (json, bytes) =>
                ValueWriter.WriteReal(json, BinaryPrimitives.ReadHalfLittleEndian(bytes)),
            _ => (json, bytes) => values.WriteBytes(json, bytes, name, isString),
        };
    }

    private Action<Utf8JsonWriter, ByteArray> ForByteArray(Action<Utf8JsonWriter, ReadOnlySpan<byte>> write) =>
        (json, value) => write(json, Copy(value.Pointer, value.Length));

    private Action<Utf8JsonWriter, FixedLenByteArray> ForFixedLength(
        Action<Utf8JsonWriter, ReadOnlySpan<byte>> write,
        int length
    ) => (json, value) => write(json, Copy(value.Pointer, length));

    private ReadOnlySpan<byte> Copy(nint source, int length)
    {
        values.RequireLength(length);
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
