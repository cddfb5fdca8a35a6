using System.Runtime.InteropServices;
using System.Security.Cryptography;
using BinSketch.Features;
using BinSketch.Features.Text;

namespace BinSketch.Tests.Features;

/// <summary>
/// Pins the treatment of every code point. The digests of the default rules come from a separate implementation of
/// docs/reference/features.md on ICU 72 (Unicode 15.0). A failure means that stored documents no longer match
/// their text: never update a digest.
/// </summary>
public sealed class TextStabilityTests
{
    [Theory]
    [InlineData(TextUnit.Word, 1, "c7c21588d6249b92b6d0d087e102d0f14ecaab04e9ef2764462d9bcc538134d2")]
    [InlineData(TextUnit.Char, 2, "667cb45d1f2e984a0467a5e40355f64475c8cf48432597648d0ee60ecf373a98")]
    public void Cut_EveryCodePoint_GivesThePinnedFeatures(TextUnit unit, int shingle, string digest) =>
        Assert.Equal(digest, DigestOfFeatures(new TextOptions(unit, shingle)));

    /// <summary>These digests are of this implementation's own output. TextCutterTests checks the rules.</summary>
    [Theory]
    [InlineData(TextUnit.Word, true, false, "023c654b35ae4a484956d8286c6ea70e")]
    [InlineData(TextUnit.Char, true, false, "7b8dc04813114f047edd2a1404800bd0")]
    [InlineData(TextUnit.Word, false, true, "a06ffa3033763c077ca9606655a9c2b6")]
    [InlineData(TextUnit.Word, true, true, "ba541fba4cab0bf6c91a7e32330f0dad")]
    public void Cut_EveryCodePointUnderTheOptionalRules_GivesThePinnedFeatures(
        TextUnit unit,
        bool foldAccents,
        bool symbols,
        string digest
    ) =>
        Assert.Equal(
            digest,
            DigestOfFeatures(new TextOptions(unit) { FoldAccents = foldAccents, Symbols = symbols })[..32]
        );

    [Fact]
    public void ToNfc_EveryCodePoint_GivesThePinnedText()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string text in Texts())
        {
            hash.AppendData(MemoryMarshal.AsBytes(UnicodeText.ToNfc(text).AsSpan()));
        }

        Assert.Equal(
            "dbf2b9144529b96884941b29ba577540f3c770f308efd23b970cd05050e21386",
            Convert.ToHexStringLower(hash.GetCurrentHash())
        );
    }

    private static string DigestOfFeatures(TextOptions options)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var features = new MemoryStream();
        foreach (string text in Texts())
        {
            features.SetLength(0);
            TextCutter.Cut(text, options, new StreamSink(features));
            hash.AppendData(features.GetBuffer(), 0, (int)features.Length);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private static IEnumerable<string> Texts() =>
        Enumerable.Range(0, 0x110000).Chunk(256).Select(block => string.Join(' ', block.Select(InContexts)));

    // Alone, in a word, in an unspaced run, between marks, and after a Hangul consonant.
    private static string InContexts(int codePoint)
    {
        string c = codePoint <= char.MaxValue ? new string((char)codePoint, 1) : char.ConvertFromUtf32(codePoint);
        return $"{c} a{c}a 中{c}中 a\u0301{c}\u0323 \u1100{c}";
    }

    private sealed class StreamSink(Stream stream) : IFeatureSink
    {
        public void Add(ReadOnlySpan<byte> feature)
        {
            stream.Write(feature);
            stream.WriteByte(0xFF);
        }
    }
}
