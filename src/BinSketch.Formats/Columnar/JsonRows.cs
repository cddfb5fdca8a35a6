using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using BinSketch.Formats.Json;

namespace BinSketch.Formats.Columnar;

/// <summary>Gives some columns of a file's rows, each row as a JSON object. A row's line is its number.</summary>
internal sealed class JsonRows : IJsonRecords
{
    private readonly ColumnarFile _file;
    private readonly (string Name, int Column)[] _columns;
    private readonly ValueWriter _values;
    private readonly IColumnCursor _cursor;
    private readonly ArrayBufferWriter<byte> _row = new();
    private readonly Utf8JsonWriter _json;
    private long _totalBytes;

    /// <param name="file">The file.</param>
    /// <param name="columns">Each with its key, and its number from 0 among the stored and then the implied.</param>
    /// <param name="textColumn">The column whose bytes must be UTF-8.</param>
    /// <param name="cancellation">Stops the opening.</param>
    public JsonRows(
        ColumnarFile file,
        (string Name, int Column)[] columns,
        string? textColumn,
        CancellationToken cancellation
    )
    {
        _file = file;
        _columns = columns;
        _values = new(textColumn, file.Limits);
        var stored = columns.Select(entry => entry.Column).Where(column => column < file.Stored.Length);
        _cursor = file.OpenColumns([.. stored], _values, cancellation);
        _json = new(_row, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public ReadOnlySpan<byte> Current => _row.WrittenSpan;

    public long Line => _values.Row;

    public long LastLine => Line;

    /// <summary>Set if a value of the current row cannot be read.</summary>
    public string? Error => _values.Error;

    public bool MoveNext()
    {
        if (!_cursor.MoveNext())
        {
            return false;
        }

        _values.StartRow();
        _row.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        var stored = _file.Stored.Length;
        foreach (var (name, column) in _columns)
        {
            _json.WritePropertyName(name);
            if (column < stored)
            {
                _cursor.WriteValue(_json, column);
            }
            else
            {
                _file.Implied.All[column - stored].WriteValue(_json, Line - 1);
            }
        }

        _json.WriteEndObject();
        _json.Flush();

        // A few bytes of runs or of dictionary codes can stand for any number of values.
        _totalBytes += _row.WrittenCount;
        return _totalBytes <= _file.Limits.MaxBytes ? true : throw _file.Limits.FileTooLarge();
    }

    public void Dispose()
    {
        _cursor.Dispose();
        _json.Dispose();
    }
}
