using System.Text;

namespace BinSketch.Formats.Columnar;

/// <summary>A file that is copied to an output.</summary>
/// <param name="File">The file.</param>
/// <param name="Dropped">The numbers of the rows to leave out, from 1 and rising.</param>
/// <param name="Edits">Null if its texts stay as they are.</param>
internal readonly record struct CopiedFile<TFile>(TFile File, long[] Dropped, ColumnEdits? Edits);

/// <summary>New strings for some rows of one column, or of one field of a struct.</summary>
/// <param name="path">As <see cref="StoredColumn.FindSingle"/> gives it.</param>
/// <param name="rows">From 1, and rising.</param>
/// <param name="newText">Gives a row's new string, from the one that it has.</param>
internal sealed class ColumnEdits(int[] path, int[] rows, Func<int, string, string> newText)
{
    public int[] Path => path;

    public bool Changes(long row) => row <= int.MaxValue && Array.BinarySearch(rows, (int)row) >= 0;

    /// <summary>Takes and gives UTF-8.</summary>
    public byte[] Apply(long row, ReadOnlySpan<byte> stored) =>
        Encoding.UTF8.GetBytes(newText((int)row, Encoding.UTF8.GetString(stored)));
}
