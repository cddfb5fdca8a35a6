using System.Buffers;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// A struct in Thrift's compact protocol, in which a Parquet footer is written. A field stays encoded until it is
/// asked for, so that all fields that are not changed are written again as they were. It takes only what the Parquet
/// library has read or written, and so has checked.
/// </summary>
internal sealed class ThriftStruct
{
    private readonly SortedDictionary<int, (WireType Type, ReadOnlyMemory<byte> Value)> _fields = [];

    private enum WireType
    {
        Stop,
        True,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Set,
        Map,
        Struct,
        Uuid,
    }

    public static ThriftStruct Parse(ReadOnlyMemory<byte> bytes) => new Reader(bytes).ReadStruct();

    /// <summary>Empty if the field is missing.</summary>
    public ReadOnlyMemory<byte> Encoded(int id) => _fields.GetValueOrDefault(id).Value;

    public long? Integer(int id) =>
        _fields.TryGetValue(id, out var field) ? new Reader(field.Value).ReadSigned() : null;

    public ReadOnlyMemory<byte> Binary(int id) =>
        _fields.TryGetValue(id, out var field) ? new Reader(field.Value).ReadBinary() : default;

    public ThriftStruct Struct(int id) => Parse(_fields[id].Value);

    public List<ThriftStruct> Structs(int id)
    {
        if (!_fields.TryGetValue(id, out var field))
        {
            return [];
        }

        var reader = new Reader(field.Value);
        return [.. Enumerable.Range(0, reader.ReadListHeader().Count).Select(_ => reader.ReadStruct())];
    }

    public void SetInt64(int id, long value) => Set(id, WireType.Int64, output => WriteSigned(output, value));

    public void SetBinary(int id, byte[] value) => Set(id, WireType.Binary, output =>
        {
            WriteUnsigned(output, (ulong)value.Length);
            output.Write(value);
        });

    public void SetStruct(int id, ThriftStruct value) => Set(id, WireType.Struct, value.WriteTo);

    public void SetStructs(int id, List<ThriftStruct> values) => Set(id, WireType.List, output =>
        {
            output.Write([(byte)((Math.Min(values.Count, 15) << 4) | (int)WireType.Struct)]);
            if (values.Count >= 15)
            {
                WriteUnsigned(output, (ulong)values.Count);
            }

            values.ForEach(value => value.WriteTo(output));
        });

    /// <summary>Takes over a field of another struct, or its absence.</summary>
    public void CopyField(int id, ThriftStruct source)
    {
        _fields.Remove(id);
        if (source._fields.TryGetValue(id, out var field))
        {
            _fields[id] = field;
        }
    }

    public void WriteTo(ArrayBufferWriter<byte> output)
    {
        var last = 0;
        foreach (var (id, (type, value)) in _fields)
        {
            var delta = id - last is > 0 and <= 15 ? id - last : 0;
            output.Write([(byte)((delta << 4) | (int)type)]);
            if (delta == 0)
            {
                WriteSigned(output, id);
            }

            output.Write(value.Span);
            last = id;
        }

        output.Write([(byte)WireType.Stop]);
    }

    private static void WriteSigned(ArrayBufferWriter<byte> output, long value) =>
        WriteUnsigned(output, (ulong)((value << 1) ^ (value >> 63)));

    private static void WriteUnsigned(ArrayBufferWriter<byte> output, ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            output.Write([(byte)(value | 0x80)]);
        }

        output.Write([(byte)value]);
    }

    private void Set(int id, WireType type, Action<ArrayBufferWriter<byte>> write)
    {
        var output = new ArrayBufferWriter<byte>();
        write(output);
        _fields[id] = (type, output.WrittenMemory);
    }

    private sealed class Reader(ReadOnlyMemory<byte> bytes)
    {
        private int _position;

        public ThriftStruct ReadStruct()
        {
            var result = new ThriftStruct();
            ReadFields(result);
            return result;
        }

        public long ReadSigned()
        {
            var zigzag = ReadUnsigned();
            return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
        }

        public ReadOnlyMemory<byte> ReadBinary() => Take((int)ReadUnsigned());

        public (int Count, WireType Type) ReadListHeader()
        {
            var header = ReadByte();
            return (header >> 4 == 15 ? (int)ReadUnsigned() : header >> 4, (WireType)(header & 15));
        }

        private void ReadFields(ThriftStruct? result)
        {
            var id = 0;
            for (var header = ReadByte(); (WireType)(header & 15) != WireType.Stop; header = ReadByte())
            {
                id = header >> 4 == 0 ? (int)ReadSigned() : id + (header >> 4);
                var type = (WireType)(header & 15);
                var start = _position;

                // A field's header holds its truth value.
                if (type is not (WireType.True or WireType.False))
                {
                    Skip(type);
                }

                result?._fields[id] = (type, bytes[start.._position]);
            }
        }

        private void Skip(WireType type)
        {
            switch (type)
            {
                case WireType.True or WireType.False or WireType.Byte:
                    ReadByte();
                    break;
                case WireType.Int16 or WireType.Int32 or WireType.Int64:
                    ReadUnsigned();
                    break;
                case WireType.Double or WireType.Uuid:
                    Take(type == WireType.Double ? 8 : 16);
                    break;
                case WireType.Binary:
                    ReadBinary();
                    break;
                case WireType.List or WireType.Set:
                    var (count, element) = ReadListHeader();
                    for (var i = 0; i < count; i++)
                    {
                        Skip(element);
                    }

                    break;
                case WireType.Struct:
                    ReadFields(result: null);
                    break;
                default:
                    throw ParquetSession.Damaged("Its footer has a value of a type that Parquet does not use.");
            }
        }

        private ulong ReadUnsigned()
        {
            ulong value = 0;
            for (var shift = 0; ; shift += 7)
            {
                var next = ReadByte();
                value |= (ulong)(next & 0x7F) << shift;
                if (next < 0x80)
                {
                    return value;
                }
            }
        }

        private byte ReadByte() => Take(1).Span[0];

        private ReadOnlyMemory<byte> Take(int length)
        {
            if (length < 0 || length > bytes.Length - _position)
            {
                throw ParquetSession.Damaged("Its footer ends early.");
            }

            _position += length;
            return bytes.Slice(_position - length, length);
        }
    }
}
