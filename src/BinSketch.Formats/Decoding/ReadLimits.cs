namespace BinSketch.Formats.Decoding;

/// <summary>How much of a file is read before it is refused as too large.</summary>
/// <param name="MaxBytes">The whole content, after decompression.</param>
/// <param name="MaxLineBytes">One line, or one record where records are not lines.</param>
internal sealed record ReadLimits(long MaxBytes = 64L << 30, int MaxLineBytes = 256 << 20)
{
    /// <summary>
    /// Whether to leave metadata out of the documents, so that no record fails the limit on its size.
    /// </summary>
    public bool DropsMetadata { get; init; }

    /// <summary>Whether each record also gives its cells as they are written, to be shown.</summary>
    public bool KeepsCells { get; init; }

    /// <summary>
    /// With <see cref="DropsMetadata"/>, the columns or fields that a document's metadata still holds, under these
    /// names, whatever else they are read as.
    /// </summary>
    public IReadOnlyList<string> KeptColumns
    {
        get => DropsMetadata ? field : [];
        init => field = [.. value.Distinct()];
    } = [];

    public BinSketchException FileTooLarge() =>
        new(
            ErrorKind.TooLarge,
            $"The file holds more than {MaxBytes:N0} bytes, uncompressed. Split it{OrRaise("MaxImportBytes")}."
        );

    public BinSketchException RecordTooLarge(long line) =>
        new(
            ErrorKind.TooLarge,
            $"{Line(line)}: The record is longer than {MaxLineBytes:N0} bytes. "
                + $"Look for a missing line break or closing quote{OrRaise("MaxLineBytes")}."
        );
}
