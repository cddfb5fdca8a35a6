using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// Copies Arrow files of one schema without some rows, a batch at a time. The first file gives the schema, the metadata
/// and the codec, and says whether the output is a file or a stream.
/// </summary>
internal sealed class ArrowCopier : IDisposable
{
    private readonly DivertedOutput _output;
    private readonly IpcSchema _schema;
    private readonly ArrowStreamWriter _writer;
    private readonly bool _isStream;
    private readonly bool _isCompressed;

    /// <summary>By the numbers of the column and of the children that lead to each.</summary>
    private readonly Dictionary<string, SharedDictionary> _dictionaries = [];
    private bool _hasBatch;

    private ArrowCopier(Stream target, IpcOutline first, AddedColumns added)
    {
        _output = new(target);
        _schema = first.Schema.With(added);
        _isStream = first.IsStream;
        _isCompressed = first.Codec is not null;
        var options = new IpcOptions
        {
            CompressionCodec = first.Codec,
            CompressionCodecFactory = new CompressionCodecFactory(),
        };
        _writer = _isStream
            ? new ArrowStreamWriter(_output, _schema.Schema, leaveOpen: true, options)
            : new ArrowFileWriter(_output, _schema.Schema, leaveOpen: true, options);
    }

    /// <param name="target">Need not be seekable, and stays open.</param>
    /// <param name="parts">The files, in order. They may be enumerated several times.</param>
    /// <param name="added">The columns to store after the files' own.</param>
    /// <param name="cancellation">Leaves the target unfinished.</param>
    public static void Copy(
        Stream target,
        IEnumerable<CopiedFile<ArrowFile>> parts,
        AddedColumns added,
        CancellationToken cancellation
    )
    {
        var first = parts.First().File;
        using var copier = new ArrowCopier(target, first.Outline, added);
        foreach (var (file, _, _) in first.Fields.Any(ArrowTypes.HasDictionary) ? parts : [])
        {
            copier.AddDictionaries(file, cancellation);
        }

        copier.Start();
        IArrowArray[]? emptied = null;
        foreach (var ((file, dropped, edits), implied) in parts.Zip(added.OfFiles))
        {
            long before = 0;
            foreach (var batch in file.ReadBatches(cancellation))
            {
                var kept = KeptRows.Of(before, batch[0].Length, dropped);
                before += kept.Total;
                var columns = ArrowErrors.Guard(() => copier.Select(batch, implied, kept, edits));
                emptied = kept.Count == 0 ? columns : emptied;
                if (kept.Count > 0)
                {
                    copier.Write(columns);
                }
            }
        }

        // Only a batch brings the dictionaries with it.
        if (!copier._hasBatch && emptied is not null)
        {
            copier.Write(emptied);
        }

        copier.Finish();
    }

    public void Dispose()
    {
        _writer.Dispose();
        _output.Dispose();
    }

    /// <summary>
    /// Replaces each dictionary-encoded array in a column. The result has the given instance of its type, since the
    /// library finds a nested dictionary by the identity of its field.
    /// </summary>
    private static ArrayData Visit(
        ArrayData data,
        IArrowType type,
        string path,
        Func<ArrayData, string, ArrayData> replace
    )
    {
        var children = (type as NestedType)
            ?.Fields.Select((field, i) => Visit(data.Children[i], field.DataType, $"{path}.{i}", replace))
            .ToArray();
        var typed = new ArrayData(
            type,
            data.Length,
            data.NullCount,
            data.Offset,
            data.Buffers,
            children,
            data.Dictionary
        );
        return type is DictionaryType ? replace(typed, path) : typed;
    }

    private ArrayData VisitColumn(ArrayData data, int column, Func<ArrayData, string, ArrayData> replace) =>
        Visit(data, _schema.Schema.FieldsList[column].DataType, $"{column}", replace);

    private void AddDictionaries(ArrowFile file, CancellationToken cancellation)
    {
        var batches = file.ReadBatches(cancellation);
        foreach (var batch in file.Outline.ChangesDictionaries ? batches : batches.Take(1))
        {
            foreach (var (column, data) in batch.Index())
            {
                ArrowErrors.Guard(() => VisitColumn(data, column, Add));

                ArrayData Add(ArrayData array, string path)
                {
                    _dictionaries.TryAdd(path, new(file.Fields[column].Name));
                    _dictionaries[path].Add(array);
                    return array;
                }
            }
        }
    }

    private IArrowArray[] Select(ArrayData[] batch, ImpliedColumn[] implied, KeptRows kept, ColumnEdits? edits)
    {
        var runs = kept.Runs();
        var taken = System.Array.ConvertAll(batch, data => ArraySelection.Take(data, runs));
        if (edits is { Path: [var edited, .. var below] })
        {
            taken[edited] = ArrayEditor.Edit(taken[edited], below, [.. kept.Numbers()], edits);
        }

        var own = taken.Select(
            (data, column) => VisitColumn(data, column, (array, path) => _dictionaries[path].Recode(array))
        );
        var added = implied.Select(column => ImpliedArrays.Of(column, kept));
        return [.. own.Concat(added).Select(ArrowArrayFactory.BuildArray)];
    }

    private void Start() => WriteMended(_writer.WriteStart, _isStream ? [_schema.RestoreInStart] : []);

    private void Write(IArrowArray[] columns)
    {
        List<Action<byte[]>> mends = _isCompressed ? [written => EmptyBuffers.Mend(written)] : [];

        // In a file, the schema's message comes with the first batch.
        if (!_isStream && !_hasBatch && _schema.HasBinaryMetadata)
        {
            mends.Add(_schema.RestoreInStart);
        }

        WriteMended(() => _writer.WriteRecordBatch(new(_schema.Schema, columns, columns[0].Length)), mends);
        _hasBatch = true;
    }

    private void Finish() => WriteMended(_writer.WriteEnd, _isStream ? [] : [_schema.RestoreInEnd]);

    private void WriteMended(Action write, List<Action<byte[]>> mends)
    {
        if (mends is [])
        {
            write();
            return;
        }

        var written = _output.Hold(write);
        mends.ForEach(mend => mend(written));
        _output.Write(written);
    }
}
