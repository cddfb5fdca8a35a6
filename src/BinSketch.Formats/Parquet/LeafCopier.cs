using System.Runtime.InteropServices;
using BinSketch.Formats.Columnar;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>Copies one leaf column of one row group, without the entries of the dropped rows.</summary>
/// <param name="target">A column of the same type.</param>
/// <param name="kept">The rows of the group.</param>
/// <param name="edits">Null unless the column holds strings that are to change.</param>
/// <param name="cancellation">Stops the copy between two batches.</param>
internal sealed class LeafCopier(ColumnWriter target, KeptRows kept, ColumnEdits? edits, CancellationToken cancellation)
    : IColumnReaderVisitor<long>
{
    private long _row = kept.Before;
    private int _nextDropped;
    private bool _keeping;

    /// <summary>Returns the number of the last row.</summary>
    public long OnColumnReader<T>(ColumnReader<T> columnReader)
        where T : unmanaged
    {
        var writer = (ColumnWriter<T>)target;
        var batch = new LeafBatch<T>(columnReader);
        using var newStrings = new ByteBuffer(1 << 16);
        while (batch.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var entries = MoveKeptToFront(batch, newStrings);
            if (entries > 0)
            {
                writer.WriteBatch(entries, batch.Definitions, batch.Repetitions, batch.Values);
            }

            newStrings.Clear();
        }

        return _row;
    }

    /// <summary>Returns the number of kept entries.</summary>
    private int MoveKeptToFront<T>(LeafBatch<T> batch, ByteBuffer newStrings)
        where T : unmanaged
    {
        var keptEntries = 0;
        var keptValues = 0;
        var value = 0;
        for (var entry = 0; entry < batch.Count; entry++)
        {
            if (batch.Repetitions[entry] == 0)
            {
                StartRow();
            }

            var hasValue = batch.HasValue(entry);
            if (_keeping && hasValue)
            {
                batch.Values[keptValues] = batch.Values[value];
                if (edits?.Changes(_row) == true && batch.Values is ByteArray[] strings)
                {
                    strings[keptValues] = Edited(strings[keptValues], newStrings);
                }

                keptValues++;
            }

            if (_keeping)
            {
                batch.Definitions[keptEntries] = batch.Definitions[entry];
                batch.Repetitions[keptEntries] = batch.Repetitions[entry];
                keptEntries++;
            }

            value += hasValue ? 1 : 0;
        }

        return keptEntries;
    }

    private ByteArray Edited(ByteArray value, ByteBuffer newStrings)
    {
        var stored = new byte[value.Length];
        if (stored.Length > 0)
        {
            Marshal.Copy(value.Pointer, stored, 0, stored.Length);
        }

        var text = edits!.Apply(_row, stored);
        var edited = newStrings.Allocate(text.Length);
        Marshal.Copy(text, 0, edited.Pointer, text.Length);
        return edited;
    }

    private void StartRow()
    {
        _row++;
        _keeping = _nextDropped == kept.Dropped.Length || kept.Dropped.Span[_nextDropped] != _row;
        _nextDropped += _keeping ? 0 : 1;
    }
}
