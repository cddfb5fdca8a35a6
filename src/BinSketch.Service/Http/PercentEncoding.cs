using System.Text;
using System.Text.Unicode;
using System.Web;

namespace BinSketch.Service.Http;

/// <summary>
/// Decodes parts of a URL. The framework's decoders pass invalid UTF-8 on as other text; this one refuses it.
/// </summary>
internal static class PercentEncoding
{
    public static string Decode(ReadOnlySpan<char> encoded, bool plusIsSpace)
    {
        var text = encoded.ToString();
        if (!encoded.ContainsAny('%', '+'))
        {
            return text;
        }

        var bytes = HttpUtility.UrlDecodeToBytes(
            plusIsSpace ? text : text.Replace("+", "%2B", StringComparison.Ordinal)
        );
        return Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw BinSketchException.Invalid(
                $"'{Excerpt.Of(encoded)}' in the URL is not valid UTF-8. Percent-encode the text's UTF-8 bytes."
            );
    }
}
