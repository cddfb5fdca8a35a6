using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Arrow;

/// <summary>Turns what a damaged Arrow file makes the library or a reader throw into one error.</summary>
internal static class ArrowErrors
{
    public static BinSketchException Damaged(string reason) =>
        BinSketchException.Invalid(
            $"The Arrow file is cut off or damaged. Write it again, or send all of it. ({reason})"
        );

    public static BinSketchException Explain(Exception error) =>
        error switch
        {
            OutOfMemoryException => new(
                ErrorKind.TooLarge,
                "A batch of the Arrow file does not fit in memory. Write the file in smaller batches, or as Parquet."
            ),
            InvalidDataException => Damaged(Excerpt.Of(error.Message, 240)),
            _ => Damaged("Its lengths and offsets do not agree."),
        };

    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            throw Explain(error);
        }
    }
}
