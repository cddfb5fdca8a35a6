using BinSketch.Formats.Decoding;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Copies files of one schema without some rows. Values and levels are copied as they are stored, a page at a time, so
/// every type and nesting survives. The first file gives the schema, the key-value metadata and each column's codec.
/// </summary>
internal static class ParquetCopier
{
    /// <param name="target">Need not be seekable, and stays open.</param>
    /// <param name="parts">Each file, with the numbers of its dropped rows, from 1 and rising.</param>
    /// <param name="cancellation">Leaves the target unfinished.</param>
    public static void Copy(
        Stream target,
        IEnumerable<(ParquetFile File, long[] Dropped)> parts,
        CancellationToken cancellation
    )
    {
        using var counted = new CountingWriter(target);
        using var output = new WatchedStream(counted);
        ParquetFileWriter? writer = null;

        // The writer points into the schema of the first file, which must therefore stay open longer.
        ParquetSession? first = null;
        try
        {
            foreach (var (file, dropped) in parts)
            {
                var session = file.Open(cancellation);
                using var later = first is null ? null : session;
                first ??= session;
                writer ??= session.Run(() => OpenWriter(output, session.Reader));
                session.Run(() => CopyRows(session.Reader, writer, dropped, cancellation));
            }

            writer?.Close();
        }
        catch (Exception error) when (error is BinSketchException or ParquetException)
        {
            output.ThrowIfFailed();
            throw;
        }
        finally
        {
            writer?.Dispose();
            first?.Dispose();
        }
    }

    private static ParquetFileWriter OpenWriter(Stream output, ParquetFileReader source)
    {
        var footer = source.FileMetaData;
        using var builder = new WriterPropertiesBuilder();
        using var group = footer.NumRowGroups > 0 ? source.RowGroup(0) : null;
        for (var i = 0; group is not null && i < footer.NumColumns; i++)
        {
            using var chunk = group.MetaData.GetColumnChunkMetaData(i);
            using var path = footer.Schema.Column(i).Path;
            builder.Compression(path, chunk.Compression);
        }

        using var properties = builder.Build();
        using var schema = footer.Schema.GroupNode;
        return new(output, schema, properties, footer.KeyValueMetadata, leaveOpen: true);
    }

    /// <summary>Keeps the row groups, except those that lose every row. Returns the number of rows read.</summary>
    private static long CopyRows(
        ParquetFileReader source,
        ParquetFileWriter writer,
        long[] dropped,
        CancellationToken cancellation
    )
    {
        long rowsBefore = 0;
        for (var i = 0; i < source.FileMetaData.NumRowGroups; i++)
        {
            using var group = source.RowGroup(i);
            var rows = group.MetaData.NumRows;
            var droppedHere = dropped.AsMemory(CountUpTo(dropped, rowsBefore)..CountUpTo(dropped, rowsBefore + rows));
            if (droppedHere.Length < rows)
            {
                using var copy = writer.AppendRowGroup();
                for (var leaf = 0; leaf < source.FileMetaData.NumColumns; leaf++)
                {
                    using var from = group.Column(leaf);
                    using var to = copy.NextColumn();
                    from.Apply(new LeafCopier(to, rowsBefore, droppedHere, cancellation));
                }
            }

            rowsBefore += rows;
        }

        return rowsBefore;
    }

    private static int CountUpTo(long[] rows, long last)
    {
        var found = Array.BinarySearch(rows, last);
        return found >= 0 ? found + 1 : ~found;
    }
}
