namespace BinSketch.Formats.Readers;

/// <summary>A file of nothing but white space, which has no records in any format.</summary>
internal sealed class BlankReader : IRecordReader
{
    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation) => [];
}
