using Apache.Arrow;
using BinSketch.Formats.Arrow;
using BinSketch.Formats.Columnar;
using ParquetSharp;
using ParquetSharp.Arrow;
using ArrowField = Apache.Arrow.Field;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Copies the columns that Arrow reads as dictionaries, such as the categories of pandas. The categories, their order
/// and the unused ones are stored only in the dictionary page, which the page-wise writer makes anew. So such a column
/// of a row group is written by Arrow's writer, as a file of its own whose pages go into the output.
/// </summary>
internal sealed class DictionaryCopier
{
    private readonly DivertedOutput _output;
    private readonly Stream _watched;

    /// <summary>The columns that are copied here, by their first leaves.</summary>
    private readonly Dictionary<int, Compression> _codecs = [];

    /// <param name="output">The output.</param>
    /// <param name="watched">The output as the library is to write it.</param>
    /// <param name="first">The first file, which gives the types and codecs.</param>
    /// <param name="footer">Its footer.</param>
    public DictionaryCopier(DivertedOutput output, Stream watched, ParquetSession first, ParquetFooter footer)
    {
        _output = output;
        _watched = watched;
        var stored = IpcSchema.FromBase64(footer.TextOf(ParquetFooter.ArrowSchemaKey));
        if (stored?.Schema.FieldsList.Any(ArrowTypes.HasDictionary) != true)
        {
            return;
        }

        using var asArrow = first.OpenAsArrow();
        using var group = first.Reader.FileMetaData.NumRowGroups > 0 ? first.Reader.RowGroup(0) : null;
        foreach (var (field, arrowField) in Field.AllOf(first.Schema).Zip(asArrow.Schema.FieldsList))
        {
            if (ArrowTypes.HasDictionary(arrowField) && IsStoredAlike(field, arrowField))
            {
                using var chunk = group?.MetaData.GetColumnChunkMetaData(field.FirstLeaf);
                _codecs[field.FirstLeaf] = chunk?.Compression ?? Compression.Snappy;
            }
        }
    }

    public bool IsNeeded => _codecs.Count > 0;

    /// <summary>The descriptions of the chunks that were written, for the output's footer.</summary>
    public Dictionary<(int Group, int Leaf), ThriftStruct> Chunks { get; } = [];

    /// <summary>One column of a row group, in batches that the caller disposes.</summary>
    public static IEnumerable<RecordBatch> Read(FileReader source, int group, Field field)
    {
        using var batches = source.GetRecordBatchReader(
            [group],
            [.. Enumerable.Range(field.FirstLeaf, field.LeafCount)]
        );
        while (Next() is { } batch)
        {
            yield return batch;
        }

        // The library reads at once, and only its interface is asynchronous.
        RecordBatch? Next()
        {
            try
            {
                return batches.ReadNextRecordBatchAsync().AsTask().GetAwaiter().GetResult();
            }
            catch (Exception error) when (error.GetType() == typeof(Exception))
            {
                throw ParquetSession.Damaged(Excerpt.Of(error.Message, 240));
            }
        }
    }

    public bool Copies(Field field) => _codecs.ContainsKey(field.FirstLeaf);

    public void Copy(FileReader source, int sourceGroup, Field field, KeptRows kept, int outputGroup)
    {
        var codec = _codecs[field.FirstLeaf];
        using var builder = new WriterPropertiesBuilder();
        using var properties = builder.Compression(codec).MaxRowGroupLength(kept.Count).DisableWritePageIndex().Build();
        FileWriter? writer = null;
        try
        {
            var before = kept.Before;
            foreach (var batch in Read(source, sourceGroup, field))
            {
                using (batch)
                {
                    _output.Discard(() => writer ??= new(_watched, batch.Schema, properties, leaveOpen: true));
                    var rows = KeptRows.Of(before, batch.Length, kept.Dropped);
                    before += batch.Length;
                    var column = ArraySelection.Take(batch.Column(0).Data, rows.Runs());
                    writer!.WriteBufferedRecordBatch(
                        new(batch.Schema, [ArrowArrayFactory.BuildArray(column)], column.Length)
                    );
                }
            }

            if (before != kept.Before + kept.Total)
            {
                throw ParquetSession.Damaged("A column ends early.");
            }

            var (pages, footer) = ParquetFooter.Split(_output.Hold(writer!.Close));
            _output.Write(pages.Span);
            foreach (var (leaf, chunk) in footer.OnlyChunks.Index())
            {
                Chunks[(outputGroup, field.FirstLeaf + leaf)] = chunk;
            }
        }
        finally
        {
            _output.Discard(() => writer?.Dispose());
        }
    }

    /// <summary>Whether Arrow's writer would give the column the types and levels that it has.</summary>
    private static bool IsStoredAlike(Field field, ArrowField arrowField)
    {
        using var empty = new MemoryStream();
        using (var writer = new FileWriter(empty, new Schema([arrowField], metadata: null), leaveOpen: true))
        {
            writer.Close();
        }

        using var written = new ParquetSession(empty);
        return Field.AllOf(written.Schema)[0].ToString() == field.ToString();
    }
}
