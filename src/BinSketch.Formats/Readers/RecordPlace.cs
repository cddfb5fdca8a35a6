namespace BinSketch.Formats.Readers;

/// <summary>Where a record stands in its file.</summary>
/// <param name="Number">Its place among all records, bad ones too, from 1.</param>
/// <param name="Line">As in <see cref="FileRecord"/>.</param>
/// <param name="LastLine">As in <see cref="FileRecord"/>.</param>
internal readonly record struct RecordPlace(int Number, long Line, long LastLine);
