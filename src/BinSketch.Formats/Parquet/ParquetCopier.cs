using BinSketch.Formats.Arrow;
using BinSketch.Formats.Columnar;
using ParquetSharp;
using ParquetSharp.Schema;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Copies files of one schema without some rows. Values and levels are copied as they are stored, a page at a time, so
/// every type and nesting survives. The first file gives the schema, the key-value metadata and each column's codec.
/// </summary>
internal sealed class ParquetCopier : IDisposable
{
    private readonly DivertedOutput _output;
    private readonly ParquetFooter _firstFooter;
    private readonly DictionaryCopier _dictionaries;
    private readonly ParquetFileWriter _writer;
    private readonly CancellationToken _cancellation;
    private int _groups;

    private ParquetCopier(
        DivertedOutput output,
        WatchedStream watched,
        ParquetSession first,
        ImpliedColumn[] added,
        CancellationToken cancellation
    )
    {
        _output = output;
        _cancellation = cancellation;
        _firstFooter = first.ReadFooter();
        _dictionaries = new(output, watched, first, _firstFooter);
        _writer = OpenWriter(watched, first.Reader, added, _dictionaries.IsNeeded);
    }

    /// <param name="target">Need not be seekable, and stays open.</param>
    /// <param name="parts">The files, in order.</param>
    /// <param name="added">The columns to store after the files' own.</param>
    /// <param name="cancellation">Leaves the target unfinished.</param>
    public static void Copy(
        Stream target,
        IEnumerable<CopiedFile<ParquetFile>> parts,
        AddedColumns added,
        CancellationToken cancellation
    )
    {
        using var output = new DivertedOutput(target);
        using var watched = new WatchedStream(output);
        ParquetCopier? copier = null;

        // The writer points into the schema of the first file, which must therefore stay open longer.
        ParquetSession? first = null;
        try
        {
            foreach (var (part, implied) in parts.Zip(added.OfFiles))
            {
                var session = part.File.Open(cancellation);
                using var later = first is null ? null : session;
                first ??= session;
                copier ??= session.Run(() => new ParquetCopier(output, watched, session, implied, cancellation));
                session.Run(() => copier.CopyRows(session, part, implied));
            }

            copier?.Finish(added);
        }
        catch (Exception error) when (error is BinSketchException or ParquetException)
        {
            watched.ThrowIfFailed();
            throw;
        }
        finally
        {
            copier?.Dispose();
            first?.Dispose();
        }
    }

    /// <summary>A writer that was not closed would end the file as if it were whole.</summary>
    public void Dispose() => _output.Discard(_writer.Dispose);

    private static ParquetFileWriter OpenWriter(
        Stream output,
        ParquetFileReader source,
        ImpliedColumn[] added,
        bool replacesChunks
    )
    {
        var footer = source.FileMetaData;
        using var builder = new WriterPropertiesBuilder();
        using var group = footer.NumRowGroups > 0 ? source.RowGroup(0) : null;
        for (var i = 0; group is not null && i < footer.NumColumns; i++)
        {
            using var chunk = group.MetaData.GetColumnChunkMetaData(i);
            using var path = footer.Schema.Column(i).Path;
            builder.Compression(path, chunk.Compression);

            // The added columns get the codec of the last.
            builder.Compression(chunk.Compression);
        }

        if (replacesChunks)
        {
            builder.DisableWritePageIndex();
        }

        using var properties = builder.Build();
        using var own = footer.Schema.GroupNode;
        Node[] nodes = [.. own.Fields, .. added.Select(ImpliedLeaves.NodeOf)];
        try
        {
            using var schema = new GroupNode(own.Name, Repetition.Required, nodes);
            return new(output, schema, properties, leaveOpen: true);
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
        }
    }

    /// <summary>Keeps the row groups, except those that lose every row. Returns the number of rows read.</summary>
    private long CopyRows(ParquetSession source, CopiedFile<ParquetFile> part, ImpliedColumn[] implied)
    {
        using var asArrow = _dictionaries.IsNeeded ? source.OpenAsArrow() : null;
        var (file, dropped, edits) = part;
        var editedLeaf = edits is null ? -1 : Field.At(file.Fields, edits.Path).FirstLeaf;
        long rowsBefore = 0;
        for (var number = 0; number < source.Reader.FileMetaData.NumRowGroups; number++)
        {
            using var group = source.Reader.RowGroup(number);
            var kept = KeptRows.Of(rowsBefore, group.MetaData.NumRows, dropped);
            rowsBefore += kept.Total;
            if (kept.Count == 0)
            {
                continue;
            }

            using var copy = _writer.AppendRowGroup();
            foreach (var (column, field) in file.Fields.Index())
            {
                if (column == edits?.Path[0])
                {
                    CopyLeaves(group, copy, field, kept, leaf => leaf == editedLeaf ? edits : null);
                }
                else if (_dictionaries.Copies(field))
                {
                    // The writer must see every column of the group, and the footer is corrected afterwards.
                    _output.Discard(() => CopyLeaves(group, copy, field, kept));
                    _dictionaries.Copy(asArrow!, number, field, kept, _groups);
                }
                else
                {
                    CopyLeaves(group, copy, field, kept);
                }
            }

            Array.ForEach(implied, column => ImpliedLeaves.Write(copy, column, kept));
            _groups++;
        }

        return rowsBefore;
    }

    private void CopyLeaves(
        RowGroupReader group,
        RowGroupWriter copy,
        Field field,
        KeptRows kept,
        Func<int, ColumnEdits?>? editsOf = null
    )
    {
        foreach (var leaf in Enumerable.Range(field.FirstLeaf, field.LeafCount))
        {
            using var from = group.Column(leaf);
            using var to = copy.NextColumn();
            from.Apply(new LeafCopier(to, kept, editsOf?.Invoke(leaf), _cancellation));
            to.Close();
        }
    }

    private void Finish(AddedColumns added)
    {
        var (before, footer) = ParquetFooter.Split(_output.Hold(_writer.Close));
        footer.Inherit(_firstFooter);
        if (_dictionaries.IsNeeded)
        {
            footer.ReplaceChunks(_dictionaries.Chunks);
        }

        if (added.Pandas is { } pandas)
        {
            footer.ReplaceText(PandasIndex.Key, pandas);
        }

        if (added.ChangesSchema && IpcSchema.FromBase64(footer.TextOf(ParquetFooter.ArrowSchemaKey)) is { } arrow)
        {
            footer.ReplaceText(ParquetFooter.ArrowSchemaKey, arrow.With(added).ToBase64());
        }

        _output.Write(before.Span);
        footer.WriteTo(_output);
    }
}
