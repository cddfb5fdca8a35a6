using System.Text.Json;

namespace BinSketch.Formats.Columnar;

/// <summary>Walks the rows of some columns of a file. Damage is a <see cref="BinSketchException"/>.</summary>
internal interface IColumnCursor : IDisposable
{
    bool MoveNext();

    /// <summary>Writes the row's value of an opened column. Each must be written once in each row.</summary>
    void WriteValue(Utf8JsonWriter json, int column);
}
