using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using BinSketch.Formats.Decoding;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>Puts a file's rows together from the leaves of some of its columns, each row as a JSON object.</summary>
internal sealed class RowAssembler : IDisposable
{
    private readonly ParquetFileReader _reader;
    private readonly (string Name, Field Field)[] _columns;
    private readonly ScalarWriter _scalars;
    private readonly ReadLimits _limits;
    private readonly ArrayBufferWriter<byte> _row = new();
    private readonly Utf8JsonWriter _json;
    private readonly LeafCursor?[] _leaves;
    private RowGroupReader? _group;
    private int _nextGroup;
    private long _rowsLeft;
    private long _totalBytes;

    public RowAssembler(ParquetFileReader reader, (string, Field)[] columns, string? textColumn, ReadLimits limits)
    {
        _reader = reader;
        _columns = columns;
        _limits = limits;
        _scalars = new(textColumn, limits);
        _json = new(_row, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        _leaves = new LeafCursor?[reader.FileMetaData.NumColumns];
    }

    /// <summary>The current row's number, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Valid until the next move.</summary>
    public ReadOnlySpan<byte> Current => _row.WrittenSpan;

    /// <summary>Set if a value of the current row cannot be read.</summary>
    public string? Error => _scalars.Error;

    public bool MoveNext()
    {
        while (_rowsLeft <= 0)
        {
            if (!OpenNextGroup())
            {
                return false;
            }
        }

        _rowsLeft--;
        Number++;
        _scalars.Error = null;
        _row.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        foreach (var (name, field) in _columns)
        {
            _json.WritePropertyName(name);
            WriteField(field);
        }

        _json.WriteEndObject();
        _json.Flush();

        // A few bytes of runs or of dictionary codes can stand for any number of values.
        _totalBytes += _row.WrittenCount;
        return _totalBytes <= _limits.MaxBytes ? true : throw _limits.FileTooLarge();
    }

    public void Dispose()
    {
        CloseGroup();
        _json.Dispose();
    }

    private bool OpenNextGroup()
    {
        CloseGroup();
        if (_nextGroup == _reader.FileMetaData.NumRowGroups)
        {
            return false;
        }

        _group = _reader.RowGroup(_nextGroup);
        _nextGroup++;
        _rowsLeft = _group.MetaData.NumRows;
        var leaves = _columns.SelectMany(column => Enumerable.Range(column.Field.FirstLeaf, column.Field.LeafCount));
        foreach (var leaf in _rowsLeft > 0 ? leaves : [])
        {
            _leaves[leaf] = LeafCursor.Open(_group.Column(leaf), _scalars);
        }

        return true;
    }

    private void CloseGroup()
    {
        Array.ForEach(_leaves, leaf => leaf?.Dispose());
        Array.Clear(_leaves);
        _group?.Dispose();
        _group = null;
    }

    private void WriteField(Field field)
    {
        if (field.Repetition == Repetition.Repeated)
        {
            _json.WriteStartArray();
            for (var more = Enter(field); more; more = Repeats(field))
            {
                WriteValue(field);
            }

            _json.WriteEndArray();
        }
        else if (Enter(field))
        {
            WriteValue(field);
        }
        else
        {
            _json.WriteNullValue();
        }
    }

    /// <summary>Whether the field is there. If it is null or empty, moves past the entries that say so.</summary>
    private bool Enter(Field field)
    {
        if (_json.BytesCommitted + _json.BytesPending > _limits.MaxLineBytes)
        {
            throw RowTooLarge();
        }

        if (_leaves[field.FirstLeaf]!.Definition >= field.DefinitionLevel)
        {
            return true;
        }

        foreach (var leaf in _leaves.AsSpan(field.FirstLeaf, field.LeafCount))
        {
            leaf!.Advance();
        }

        return false;
    }

    private bool Repeats(Field field) => _leaves[field.FirstLeaf]!.Repetition == field.RepetitionLevel && Enter(field);

    private void WriteValue(Field field)
    {
        switch (field.Shape)
        {
            case Shape.Scalar:
                _leaves[field.FirstLeaf]!.WriteValue(_json);
                _leaves[field.FirstLeaf]!.Advance();
                break;
            case Shape.Wrapper:
                WriteField(field.Children[0]);
                break;
            case Shape.Map:
                WriteMap(field.Children[0]);
                break;
            default:
                WriteStruct(field);
                break;
        }
    }

    private void WriteStruct(Field field)
    {
        _json.WriteStartObject();
        foreach (var child in field.Children)
        {
            _json.WritePropertyName(child.Name);
            WriteField(child);
        }

        _json.WriteEndObject();
    }

    private void WriteMap(Field entries)
    {
        _json.WriteStartObject();
        for (var more = Enter(entries); more; more = Repeats(entries))
        {
            _json.WritePropertyName(TakeKey(entries.Children[0]));
            WriteField(entries.Children[1]);
        }

        _json.WriteEndObject();
    }

    /// <summary>A key of any type becomes a string, as JSON has no other.</summary>
    private string TakeKey(Field key)
    {
        var written = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(written))
        {
            _leaves[key.FirstLeaf]!.WriteValue(json);
        }

        _leaves[key.FirstLeaf]!.Advance();
        return JsonElement.Parse(written.WrittenSpan).ToString();
    }

    private BinSketchException RowTooLarge() =>
        new(
            ErrorKind.TooLarge,
            $"Row {Number} is longer than {_limits.MaxLineBytes:N0} bytes. " + $"Shorten it{OrRaise("MaxLineBytes")}."
        );
}
