using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Documents;

/// <summary>Finds the encoding that a page declares.</summary>
internal static partial class HtmlCharset
{
    private const int HeadBytes = 16 << 10;

    /// <summary>Null if it declares none that is known, or if its first bytes show the encoding.</summary>
    public static Encoding? Declared(Stream file)
    {
        var head = new byte[HeadBytes];
        file.Position = 0;
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        if ((Signatures.ByteOrderMark(head) ?? Signatures.WideEncoding(head)) is not null)
        {
            return null;
        }

        // AngleSharp knows the labels of the web, where iso-8859-1 means Windows-1252.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var label = Declaration().Match(Encoding.Latin1.GetString(head)).Groups["label"].Value;
        var encoding = TextEncoding.IsSupported(label) ? TextEncoding.Resolve(label) : null;

        // The declaration was read as ASCII, so the page is not in UTF-16, whatever it says.
        return encoding is UnicodeEncoding or UTF32Encoding ? null : encoding;
    }

    [GeneratedRegex(
        """(<meta\s[^<>]*charset|\A<\?xml\s[^<>]*encoding)\s*=\s*["']?(?<label>[\w:.-]+)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Declaration();
}
