using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Documents;

/// <summary>The reasons for which a document gives no text, in the same words for every format.</summary>
internal static class DocumentErrors
{
    public const string DamagedText = "The document is cut off or damaged. Open it, and save it again.";
    public const string EncryptedText = "The document is encrypted. Save it without a password.";

    public static BinSketchException Damaged() => BinSketchException.Invalid(DamagedText);

    public static BinSketchException Encrypted() => BinSketchException.Invalid(EncryptedText);

    /// <summary>The excess continues "The document", as in "has more than 10 pages".</summary>
    public static BinSketchException TooLarge(string excess) =>
        new(ErrorKind.TooLarge, $"The document {excess}, so it was not read. Save it as plain text.");

    /// <summary>Reads a word processor's file. Whatever a parser throws at damage becomes one clear error.</summary>
    public static string Guard(Func<string> read)
    {
        try
        {
            return read() is not "" and var text
                ? text
                : throw BinSketchException.Invalid(
                    "The document has no text. If it holds pictures of text, run them through OCR first."
                );
        }
        catch (Exception error) when (ZipReader.MeansDamage(error))
        {
            throw Damaged();
        }
    }
}
