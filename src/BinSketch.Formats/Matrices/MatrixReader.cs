using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Scratch;

namespace BinSketch.Formats.Matrices;

/// <summary>
/// Reads docword and Matrix Market files: each row, or each column, is a document under the file's own number.
/// </summary>
internal sealed class MatrixReader : IRecordReader
{
    /// <summary>
    /// A header may declare this many documents, and <see cref="DocumentsPerEntry"/> more for each entry.
    /// </summary>
    private const ulong BaseDocumentAllowance = 100_000;
    private const ulong DocumentsPerEntry = 100;

    private readonly TextFile _file;
    private readonly Func<LineReader, MatrixHeader> _readHeader;
    private readonly bool _transpose;
    private readonly string _scratchDirectory;
    private readonly ulong _documents;
    private readonly long _sizeLine;
    private readonly bool _sorted = true;

    /// <summary>Reads and checks every entry, so that a wrong header is found before any record is returned.</summary>
    public MatrixReader(
        TextFile file,
        Func<LineReader, MatrixHeader> readHeader,
        bool transpose,
        string scratchDirectory,
        CancellationToken cancellation
    )
    {
        _file = file;
        _readHeader = readHeader;
        _transpose = transpose;
        _scratchDirectory = scratchDirectory;
        using var lines = file.OpenLines(cancellation);
        Header = readHeader(lines);
        _documents = transpose ? Header.Columns : Header.Rows;
        _sizeLine = lines.Number;
        ulong last = 0;
        foreach (var entry in MatrixEntries.Read(lines, Header, transpose))
        {
            _sorted &= entry.Document >= last;
            last = entry.Document;
        }

        if (_documents > BaseDocumentAllowance + (DocumentsPerEntry * Header.Entries))
        {
            throw BinSketchException.Invalid(
                $"{Line(_sizeLine)}: The header declares {_documents:N0} documents for {Header.Entries:N0} "
                    + $"entries, so nearly all would be empty. "
                    + $"Correct it, and number the documents from 1 without large gaps."
            );
        }
    }

    public MatrixHeader Header { get; }

    public bool Transpose => _transpose;

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        using var lines = _file.OpenLines(cancellation);
        var written = MatrixEntries.Read(lines, _readHeader(lines), _transpose);
        using var sorter = new DiskSorter<Entry>(_scratchDirectory, runLength: 1 << 19);
        if (!_sorted)
        {
            foreach (var entry in written)
            {
                sorter.Add(entry);
            }
        }

        using var entries = (_sorted ? written : sorter.Sorted()).GetEnumerator();
        var more = entries.MoveNext();
        var features = new List<ulong>();
        for (ulong document = 1; document <= _documents; document++)
        {
            cancellation.ThrowIfCancellationRequested();
            features.Clear();
            var first = long.MaxValue;
            var last = _sizeLine;
            for (; more && entries.Current.Document == document; more = entries.MoveNext())
            {
                first = Math.Min(first, entries.Current.Line);
                last = Math.Max(last, entries.Current.Line);
                if (features.Count >= _file.Limits.MaxLineBytes / sizeof(ulong))
                {
                    throw _file.Limits.RecordTooLarge(first);
                }

                features.Add(entries.Current.Feature);
            }

            yield return new(
                Math.Min(first, last),
                last,
                new($"{idPrefix}{document}", Content.FromIndices(features)),
                null
            );
        }
    }
}
