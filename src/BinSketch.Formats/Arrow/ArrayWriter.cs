using System.Text.Json;
using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>Writes the values of Arrow's arrays as JSON, as the same values are written from Parquet.</summary>
internal sealed class ArrayWriter(ValueWriter values)
{
    private const long MillisecondsPerDay = 1000 * Times.SecondsPerDay;

    /// <summary>The field gives the name and the extension type. The array gives the stored type.</summary>
    public void Write(Utf8JsonWriter json, Field field, ArrayData data, int row)
    {
        values.RequireRoom(json);
        data.RequireRows(new(row, 1));
        if (data.DataType is NullType || data.IsNull(row))
        {
            json.WriteNullValue();
            return;
        }

        switch (data.DataType)
        {
            case StringType or LargeStringType or StringViewType:
                values.WriteBytes(json, data.Bytes(row), field.Name, isString: true);
                break;
            case BinaryType or LargeBinaryType or BinaryViewType:
                values.WriteBytes(json, data.Bytes(row), field.Name, isString: false);
                break;
            case DictionaryType:
                Write(json, field, data.Dictionary, checked((int)data.Integer(row)));
                break;
            case RunEndEncodedType:
                Write(json, field, data.Children[1], data.RunOf(row));
                break;
            case UnionType union:
                var member = data.Member(row);
                Write(json, union.Fields[member.Child], data.Children[member.Child], member.Row);
                break;
            case StructType type:
                WriteStruct(json, type, data, row);
                break;
            case MapType map:
                WriteMap(json, map, data.Children[0], data.Extent(row));
                break;
            case NestedType list:
                WriteList(json, list.Fields[0], data.Children[0], data.Extent(row));
                break;
            default:
                WriteFixed(json, field, data, row);
                break;
        }
    }

    private static int DigitsOf(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Second => 0,
            TimeUnit.Millisecond => 3,
            TimeUnit.Microsecond => 6,
            _ => 9,
        };

    private static int? ScaleOf(IArrowType type) =>
        type switch
        {
            Decimal32Type number => number.Scale,
            Decimal64Type number => number.Scale,
            Decimal128Type number => number.Scale,
            Decimal256Type number => number.Scale,
            _ => null,
        };

    private void WriteFixed(Utf8JsonWriter json, Field field, ArrayData data, int row)
    {
        switch (data.DataType)
        {
            case BooleanType:
                json.WriteBooleanValue(BitUtility.GetBit(data.Buffers[1].Span, data.Offset + row));
                break;
            case UInt64Type:
                json.WriteNumberValue(data.Item<ulong>(row));
                break;
            case IntegerType or DurationType:
                json.WriteNumberValue(data.Integer(row));
                break;
            case HalfFloatType:
                ValueWriter.WriteReal(json, data.Item<Half>(row));
                break;
            case FloatType:
                ValueWriter.WriteReal(json, data.Item<float>(row));
                break;
            case DoubleType:
                ValueWriter.WriteReal(json, data.Item<double>(row));
                break;
            case DateType:
                Times.WriteDate(json, data.Integer(row) / (data.DataType is Date64Type ? MillisecondsPerDay : 1));
                break;
            case TimeType time:
                Times.WriteTime(json, data.Integer(row), DigitsOf(time.Unit));
                break;
            case TimestampType stamp:
                Times.WriteTimestamp(json, data.Integer(row), DigitsOf(stamp.Unit), stamp.Timezone is { Length: > 0 });
                break;
            case var type when ScaleOf(type) is { } scale:
                ValueWriter.WriteDecimal(json, new(data.Fixed(new(row, 1))), scale);
                break;
            case FixedSizeBinaryType { ByteWidth: 16 } when ArrowTypes.ExtensionOf(field) == "arrow.uuid":
                json.WriteStringValue(new Guid(data.Fixed(new(row, 1)), bigEndian: true));
                break;
            default:
                values.WriteBytes(json, data.Fixed(new(row, 1)), field.Name, isString: false);
                break;
        }
    }

    private void WriteStruct(Utf8JsonWriter json, StructType type, ArrayData data, int row)
    {
        json.WriteStartObject();
        for (var i = 0; i < type.Fields.Count; i++)
        {
            json.WritePropertyName(type.Fields[i].Name);
            Write(json, type.Fields[i], data.Children[i], data.Offset + row);
        }

        json.WriteEndObject();
    }

    private void WriteList(Utf8JsonWriter json, Field element, ArrayData items, Run extent)
    {
        items.RequireRows(extent);
        json.WriteStartArray();
        for (var item = extent.Start; item < extent.End; item++)
        {
            Write(json, element, items, item);
        }

        json.WriteEndArray();
    }

    private void WriteMap(Utf8JsonWriter json, MapType map, ArrayData entries, Run extent)
    {
        entries.RequireRows(extent);
        json.WriteStartObject();
        foreach (var entry in Enumerable.Range(entries.Offset + extent.Start, extent.Length))
        {
            json.WritePropertyName(ValueWriter.AsText(key => Write(key, map.KeyField, entries.Children[0], entry)));
            Write(json, map.ValueField, entries.Children[1], entry);
        }

        json.WriteEndObject();
    }
}
