using BinSketch.Formats.Arrow;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Writes an Arrow file again without some of its rows.</summary>
internal sealed class ArrowRewriter(ArrowFile file, IRecordReader reader, CancellationToken opening)
    : ColumnarRewriter<ArrowFile>(FileFormat.Arrow, file, reader, file.DescribeTypes(opening))
{
    protected override bool HoldsStrings(int[] path) => ArrayEditor.CanEdit(File.Fields[path[0]].DataType, path[1..]);

    protected override void Copy(
        Stream target,
        IEnumerable<CopiedFile<ArrowFile>> parts,
        AddedColumns added,
        CancellationToken cancellation
    ) => ArrowCopier.Copy(target, parts, added, cancellation);
}
