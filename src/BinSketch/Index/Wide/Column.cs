namespace BinSketch.Index.Wide;

/// <summary>
/// The documents of a wide segment that have one feature, by position. A column of many documents is a bitmap, and any
/// other is a sorted list of 16-bit positions. The default value is the column of a feature that no document has.
/// </summary>
/// <param name="Offset">Where its bytes start in its table.</param>
/// <param name="Length">The number of documents.</param>
internal readonly record struct Column(int Offset, int Length);
