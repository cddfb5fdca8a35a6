using BinSketch.Formats;
using BinSketch.Formats.Decoding;

namespace BinSketch.Files.Sources;

/// <summary>Opens a file for a command that needs no service.</summary>
internal static class LocalRecords
{
    /// <summary>Record numbers get no default prefix, as no stored ids can collide with them.</summary>
    public static DataFile Open(
        Stream content,
        string name,
        ImportOptions options,
        ReadLimits limits,
        string scratchDirectory,
        CancellationToken cancellation
    )
    {
        var reading = options with { IdPrefix = options.IdPrefix ?? "" };
        var file = DataFile.Open(content, reading, limits, scratchDirectory, name, cancellation);
        return file.Format != FileFormat.Dump
            ? file
            : throw BinSketchException.Invalid(
                "The file is a dump, which holds sketches instead of records. "
                    + "Use the file that it came from, or import it and start a job on the service."
            );
    }
}
