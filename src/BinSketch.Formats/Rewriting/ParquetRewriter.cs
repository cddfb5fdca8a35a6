using BinSketch.Formats.Columnar;
using BinSketch.Formats.Parquet;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Writes a Parquet file again without some of its rows.</summary>
internal sealed class ParquetRewriter(ParquetFile file, IRecordReader reader, CancellationToken opening)
    : ColumnarRewriter<ParquetFile>(FileFormat.Parquet, file, reader, ParquetTypes.Describe(file, opening))
{
    protected override bool HoldsStrings(int[] path) => Field.At(File.Fields, path).IsString;

    protected override void Copy(
        Stream target,
        IEnumerable<CopiedFile<ParquetFile>> parts,
        AddedColumns added,
        CancellationToken cancellation
    ) => ParquetCopier.Copy(target, parts, added, cancellation);
}
