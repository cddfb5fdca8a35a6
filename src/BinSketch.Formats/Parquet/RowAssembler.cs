using System.Text.Json;
using BinSketch.Formats.Columnar;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>Puts the values of some columns together from their leaves. It owns the session.</summary>
internal sealed class RowAssembler(ParquetSession session, Field[] fields, int[] columns, ValueWriter values)
    : IColumnCursor
{
    private readonly ScalarWriter _scalars = new(values);
    private readonly LeafCursor?[] _leaves = new LeafCursor?[fields.Sum(field => field.LeafCount)];
    private RowGroupReader? _group;
    private int _nextGroup;
    private long _rowsLeft;

    public bool MoveNext()
    {
        while (_rowsLeft <= 0)
        {
            if (!session.Run(OpenNextGroup))
            {
                return false;
            }
        }

        _rowsLeft--;
        return true;
    }

    public void WriteValue(Utf8JsonWriter json, int column)
    {
        try
        {
            WriteField(json, fields[column]);
        }
        catch (ParquetException error)
        {
            throw session.Explain(error);
        }
    }

    public void Dispose()
    {
        CloseGroup();
        session.Dispose();
    }

    private bool OpenNextGroup()
    {
        CloseGroup();
        if (_nextGroup == session.Reader.FileMetaData.NumRowGroups)
        {
            return false;
        }

        _group = session.Reader.RowGroup(_nextGroup);
        _nextGroup++;
        _rowsLeft = _group.MetaData.NumRows;
        var leaves = columns.SelectMany(column => Enumerable.Range(fields[column].FirstLeaf, fields[column].LeafCount));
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

    private void WriteField(Utf8JsonWriter json, Field field)
    {
        if (field.Repetition == Repetition.Repeated)
        {
            json.WriteStartArray();
            for (var more = Enter(json, field); more; more = Repeats(json, field))
            {
                WriteOne(json, field);
            }

            json.WriteEndArray();
        }
        else if (Enter(json, field))
        {
            WriteOne(json, field);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    /// <summary>Whether the field is there. If it is null or empty, moves past the entries that say so.</summary>
    private bool Enter(Utf8JsonWriter json, Field field)
    {
        values.RequireRoom(json);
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

    private bool Repeats(Utf8JsonWriter json, Field field) =>
        _leaves[field.FirstLeaf]!.Repetition == field.RepetitionLevel && Enter(json, field);

    private void WriteOne(Utf8JsonWriter json, Field field)
    {
        switch (field.Shape)
        {
            case Shape.Scalar:
                _leaves[field.FirstLeaf]!.WriteValue(json);
                _leaves[field.FirstLeaf]!.Advance();
                break;
            case Shape.Wrapper:
                WriteField(json, field.Children[0]);
                break;
            case Shape.Map:
                WriteMap(json, field.Children[0]);
                break;
            default:
                WriteStruct(json, field);
                break;
        }
    }

    private void WriteStruct(Utf8JsonWriter json, Field field)
    {
        json.WriteStartObject();
        foreach (var child in field.Children)
        {
            json.WritePropertyName(child.Name);
            WriteField(json, child);
        }

        json.WriteEndObject();
    }

    private void WriteMap(Utf8JsonWriter json, Field entries)
    {
        json.WriteStartObject();
        for (var more = Enter(json, entries); more; more = Repeats(json, entries))
        {
            json.WritePropertyName(TakeKey(entries.Children[0]));
            WriteField(json, entries.Children[1]);
        }

        json.WriteEndObject();
    }

    private string TakeKey(Field key)
    {
        var leaf = _leaves[key.FirstLeaf]!;
        var text = ValueWriter.AsText(leaf.WriteValue);
        leaf.Advance();
        return text;
    }
}
