using System.Text.Json;
using Apache.Arrow;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Arrow;

/// <summary>Walks the rows of an Arrow file's batches. It owns the batches.</summary>
internal sealed class BatchCursor(IEnumerator<ArrayData[]> batches, IReadOnlyList<Field> fields, ArrayWriter writer)
    : IColumnCursor
{
    private int _row;
    private int _rows;

    public bool MoveNext()
    {
        for (_row++; _row >= _rows; _row = 0)
        {
            if (!batches.MoveNext())
            {
                return false;
            }

            _rows = batches.Current[0].Length;
        }

        return true;
    }

    public void WriteValue(Utf8JsonWriter json, int column)
    {
        try
        {
            writer.Write(json, fields[column], batches.Current[column], _row);
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            throw ArrowErrors.Explain(error);
        }
    }

    public void Dispose() => batches.Dispose();
}
