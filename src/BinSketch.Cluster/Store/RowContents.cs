using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Cluster.Store;

/// <summary>The parts of a row that are read only when they are wanted.</summary>
[Flags]
internal enum RowParts
{
    None = 0,
    Metadata = 1,
    Features = 2,
    Content = 4,
    All = Metadata | Features | Content,
}

/// <summary>The <see cref="RowParts"/> of one row. Each is null if the row lacks it, or if it was not wanted.</summary>
internal sealed record RowContents(byte[]? Metadata, ulong[]? Features, KeptContent? Content);

/// <summary>The current row of an id.</summary>
/// <param name="Row">The row.</param>
/// <param name="Contents">The parts of it that were wanted.</param>
/// <param name="Created">The version that stored it.</param>
internal sealed record FoundRow(DocumentRow Row, RowContents Contents, long Created);
