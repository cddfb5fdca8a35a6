using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats;

/// <summary>
/// A file that is looked at and not stored, and that may be opened in several ways. The parameters are those of
/// <see cref="DataFile.Open"/>.
/// </summary>
internal sealed record FileContent(Stream Stream, string? Name, ReadLimits Limits, string ScratchDirectory)
{
    public Shard? Shard { get; init; }

    /// <summary>Record numbers get no default prefix, as no stored ids can collide with them.</summary>
    public DataFile Open(ImportOptions reading, CancellationToken cancellation)
    {
        var numbered = reading with { IdPrefix = reading.IdPrefix ?? "" };
        return DataFile.Open(Stream, numbered, Limits, ScratchDirectory, Name, cancellation, Shard);
    }

    /// <summary>Opens it for its records, and so refuses a dump.</summary>
    public DataFile OpenRecords(ImportOptions reading, CancellationToken cancellation)
    {
        var file = Open(reading, cancellation);
        return file.Format != FileFormat.Dump
            ? file
            : throw BinSketchException.Invalid(
                "The file is a dump, which holds sketches instead of records. "
                    + "Use the file that it came from, or import it and start a job on the service."
            );
    }

    /// <summary>Opens it for <see cref="Readers.FileRecord.Cells"/>, and leaves metadata out.</summary>
    public DataFile OpenWithCells(ImportOptions reading, CancellationToken cancellation)
    {
        var withCells = this with { Limits = Limits with { DropsMetadata = true, KeepsCells = true } };
        return withCells.OpenRecords(reading, cancellation);
    }
}
