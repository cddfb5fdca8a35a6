using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Documents;

namespace BinSketch.Files.Sources;

/// <summary>Reads a whole file as one text, decompressed and decoded as the service does for an import.</summary>
internal static class PlainText
{
    /// <summary>
    /// The file must be seekable. What was detected and might surprise is added to <paramref name="notes"/>.
    /// </summary>
    public static string Read(Stream file, string? encoding, List<Notice> notes, CancellationToken cancellation) =>
        WithinLimit(limits =>
        {
            var text = new TextFile(file, encoding, limits, notes, cancellation);
            using var reader = new StreamReader(
                text.OpenUtf8(),
                Encoding.UTF8,
                detectEncodingFromByteOrderMarks: false
            );
            return reader.ReadToEnd();
        });

    /// <summary>Reads under the limit of one text, and words the error for it.</summary>
    public static T WithinLimit<T>(Func<ReadLimits, T> read)
    {
        try
        {
            return read(new ReadLimits(DocumentLimits.MaxTextBytes));
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.TooLarge)
        {
            throw TooLarge();
        }
    }

    public static BinSketchException TooLarge() =>
        new(
            ErrorKind.TooLarge,
            $"The file holds more than {DocumentLimits.MaxTextBytes >> 20} MB, which is too much for one text. "
                + $"Split it."
        );
}
