using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Files.Sources;

/// <summary>Reads a whole file as one text, decompressed and decoded as the service does for an import.</summary>
internal static class PlainText
{
    /// <summary>One text is one string in memory, and one line of JSON.</summary>
    private const long MaxBytes = 128 << 20;

    /// <summary>
    /// The file must be seekable. What was detected and might surprise is added to <paramref name="notes"/>.
    /// </summary>
    public static string Read(Stream file, string? encoding, List<Notice> notes, CancellationToken cancellation)
    {
        try
        {
            var text = new TextFile(file, encoding, new ReadLimits(MaxBytes), notes, cancellation);
            using var reader = new StreamReader(
                text.OpenUtf8(),
                Encoding.UTF8,
                detectEncodingFromByteOrderMarks: false
            );
            return reader.ReadToEnd();
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.TooLarge)
        {
            throw new BinSketchException(
                error.Kind,
                $"The file holds more than {MaxBytes >> 20} MB, which is too much for one text. Split it."
            );
        }
    }
}
