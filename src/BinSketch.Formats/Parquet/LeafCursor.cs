using System.Text.Json;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>Walks the entries of one leaf column in one row group. It owns the column's reader.</summary>
internal abstract class LeafCursor(ColumnReader column) : IDisposable
{
    /// <summary>The current entry's definition level. Throws past the end.</summary>
    public abstract int Definition { get; }

    /// <summary>The current entry's repetition level; 0 past the end, as if another row started.</summary>
    public abstract int Repetition { get; }

    public static LeafCursor Open(ColumnReader column, ScalarWriter scalars) => column.Apply(new Opener(scalars));

    public abstract void WriteValue(Utf8JsonWriter json);

    public abstract void Advance();

    public void Dispose() => column.Dispose();

    private sealed class Opener(ScalarWriter scalars) : IColumnReaderVisitor<LeafCursor>
    {
        public LeafCursor OnColumnReader<T>(ColumnReader<T> columnReader)
            where T : unmanaged => new Typed<T>(columnReader, scalars.For<T>(columnReader.ColumnDescriptor));
    }

    private sealed class Typed<T>(ColumnReader<T> column, Action<Utf8JsonWriter, T> write) : LeafCursor(column)
        where T : unmanaged
    {
        private readonly LeafBatch<T> _batch = new(column);
        private int _entry;
        private int _value;

        public override int Definition =>
            HasEntry() ? _batch.Definitions[_entry] : throw ParquetSession.Damaged("A column ends early.");

        public override int Repetition => HasEntry() ? _batch.Repetitions[_entry] : 0;

        public override void WriteValue(Utf8JsonWriter json)
        {
            if (!HasEntry() || !_batch.HasValue(_entry))
            {
                throw ParquetSession.Damaged("A column lacks a value.");
            }

            write(json, _batch.Values[_value]);
        }

        public override void Advance()
        {
            if (HasEntry())
            {
                _value += _batch.HasValue(_entry) ? 1 : 0;
                _entry++;
            }
        }

        private bool HasEntry()
        {
            if (_entry < _batch.Count)
            {
                return true;
            }

            _entry = 0;
            _value = 0;
            return _batch.Read();
        }
    }
}
