using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using BinSketch.Analysis.Sets;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>Where a record's features and label lie in a <see cref="RecordStore"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct StoredRecord(long Features, long Label, int Size);

/// <summary>
/// What is needed to name a record and to cut it out of its file. A bad record has no id. Symbols is the signature of a
/// text whose symbols were not compared.
/// </summary>
internal readonly record struct RecordName(string? Id, long Line, long LastLine, uint Symbols);

/// <summary>The features and names of records: in memory up to a budget, and then in scratch files.</summary>
internal sealed class RecordStore(long memoryBytes, string scratchDirectory) : IDisposable
{
    private readonly SpillFile _features = new(memoryBytes * 7 / 8, scratchDirectory);
    private readonly SpillFile _labels = new(memoryBytes / 8, scratchDirectory);

    /// <summary>Reads all or some of one record's features.</summary>
    public void ReadFeatures(long address, Span<ulong> target) =>
        _features.Read(address, MemoryMarshal.AsBytes(target));

    public RecordName ReadName(StoredRecord record)
    {
        Span<LabelHeader> header = stackalloc LabelHeader[1];
        var headerBytes = MemoryMarshal.AsBytes(header);
        _labels.Read(record.Label, headerBytes);
        var (line, lastLine, idLength, symbols) = header[0];
        var id = new byte[Math.Max(0, idLength)];
        _labels.Read(record.Label + headerBytes.Length, id);
        return new(idLength < 0 ? null : Encoding.UTF8.GetString(id), line, lastLine, symbols);
    }

    public void Dispose()
    {
        _features.Dispose();
        _labels.Dispose();
    }

    /// <summary>Gathers records on one thread, and stores them together.</summary>
    internal sealed class Writer(RecordStore store)
    {
        private readonly ArrayBufferWriter<ulong> _features = new();
        private readonly ArrayBufferWriter<byte> _labels = new();
        private readonly List<StoredRecord> _records = [];

        public void Add(FileRecord record, ReadOnlySpan<ulong> features, uint symbols = 0)
        {
            _records.Add(new((long)_features.WrittenCount * sizeof(ulong), _labels.WrittenCount, features.Length));
            _features.Write(features);

            var id = record.Document?.Id;
            var header = new LabelHeader(
                record.Line,
                record.LastLine,
                id is null ? -1 : Encoding.UTF8.GetByteCount(id),
                symbols
            );
            _labels.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<LabelHeader>(in header)));
            Encoding.UTF8.GetBytes(id, _labels);
        }

        /// <summary>Stores the records that were added since the last call.</summary>
        public StoredRecord[] Flush()
        {
            var features = store._features.Append(MemoryMarshal.AsBytes(_features.WrittenSpan));
            var labels = store._labels.Append(_labels.WrittenSpan);
            StoredRecord[] stored =
            [
                .. _records.Select(record => new StoredRecord(
                    features + record.Features,
                    labels + record.Label,
                    record.Size
                )),
            ];
            _features.ResetWrittenCount();
            _labels.ResetWrittenCount();
            _records.Clear();
            return stored;
        }
    }

    /// <summary>Stands before the id. A length of -1 is no id.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct LabelHeader(long Line, long LastLine, int IdLength, uint Symbols);
}
