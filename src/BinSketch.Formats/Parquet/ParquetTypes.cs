using BinSketch.Formats.Arrow;
using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>Finds out what the stored values of a Parquet file mean.</summary>
internal static class ParquetTypes
{
    /// <summary>The stored types, and then those that the Arrow schema and the dictionaries add.</summary>
    public static IEnumerable<ColumnType> Describe(ParquetFile file, CancellationToken cancellation)
    {
        using var session = file.Open(cancellation);
        var footer = session.ReadFooter();
        return
        [
            .. file.Fields.Select((field, i) => new ColumnType($"column {i + 1}", field.ToString())),
            .. footer.NewerTypes.Select(node => new ColumnType($"the logical type of '{node.Name}'", node.Type)),
            .. session.Run(() => AsArrow(session, file.Fields)),
            .. ColumnType.OfClassLabels(footer.TextOf(ColumnType.HuggingFaceKey)),
        ];
    }

    private static List<ColumnType> AsArrow(ParquetSession session, Field[] fields)
    {
        try
        {
            using var reader = session.OpenAsArrow();
            List<ColumnType> types = [];
            foreach (var (field, arrowField) in fields.Zip(reader.Schema.FieldsList))
            {
                var type = ArrowTypes.Describe(arrowField, withLayout: false);
                types.Add(new($"the Arrow type of '{field.Name}'", type));
                if (ArrowTypes.IsOrdered(arrowField) && reader.NumRowGroups > 0)
                {
                    using var batch = DictionaryCopier.Read(reader, group: 0, field).FirstOrDefault();
                    types.AddRange(batch is null ? [] : [ColumnType.OfCategories(arrowField, batch.Column(0).Data)]);
                }
            }

            return types;
        }
        catch (Exception error) when (error is ParquetException or NotSupportedException)
        {
            // Arrow's readers cannot read the file, so its stored types are all that it has.
            return [];
        }
    }
}
