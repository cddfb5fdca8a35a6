using BinSketch.Formats.Arrow;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Writes an Arrow file again without some of its rows.</summary>
internal sealed class ArrowRewriter(ArrowFile file, IRecordReader reader, CancellationToken opening)
    : ColumnarRewriter<ArrowFile>(FileFormat.Arrow, file, reader, file.DescribeTypes(opening))
{
    protected override void Copy(
        Stream target,
        IEnumerable<(ArrowFile File, long[] Dropped)> parts,
        AddedColumns added,
        CancellationToken cancellation
    ) => ArrowCopier.Copy(target, parts, added, cancellation);
}
