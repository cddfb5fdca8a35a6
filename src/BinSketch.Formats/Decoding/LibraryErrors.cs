namespace BinSketch.Formats.Decoding;

/// <summary>The libraries for archives and workbooks throw all kinds of exceptions at a damaged file.</summary>
internal static class LibraryErrors
{
    /// <summary>Whether the content is the cause, and not the disk, a limit or a cancellation.</summary>
    public static bool MeansDamage(Exception error) =>
        error
            is EndOfStreamException
                or not (IOException or UnauthorizedAccessException or BinSketchException or OperationCanceledException);
}
