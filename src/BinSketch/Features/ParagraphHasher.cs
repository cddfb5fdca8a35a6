using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace BinSketch.Features;

/// <summary>
/// Hashes each paragraph of a text that is compared, into the numbers that <see cref="HashedParagraphs"/> reads.
/// </summary>
/// <param name="features">Gives a paragraph's set. Without it, a paragraph gets a digest of its text.</param>
internal sealed class ParagraphHasher(FeatureHasher? features) : IContentHasher
{
    private static readonly SearchValues<char> OtherSpaces = SearchValues.Create([
        .. Enumerable
            .Range(0, char.MaxValue)
            .Select(code => (char)code)
            .Where(code => code != ' ' && char.IsWhiteSpace(code)),
    ]);

    private readonly List<ulong> _numbers = [];
    private char[] _buffer = [];

    /// <summary>A blank text gives no numbers.</summary>
    public ReadOnlySpan<ulong> HashesOf(Content content)
    {
        var text = content.Text
            ?? throw BinSketchException.Invalid(
                $"The record was not read as a text, so it has no paragraphs. Name its text in "
                    + $"{Mention.Option("textColumn")}."
            );
        var paragraphs = Paragraphs.Of(text);
        if (paragraphs is [])
        {
            return [];
        }

        var compared = paragraphs.FindAll(paragraph => Paragraphs.IsCompared(text.AsSpan(paragraph)));
        _numbers.Clear();
        _numbers.AddRange(DigestOf(text));
        _numbers.Add((ulong)(paragraphs.Count - compared.Count));
        foreach (var paragraph in compared)
        {
            var hashes = features is null
                ? DigestOf(WithSingleSpaces(text.AsSpan(paragraph)))
                : features.HashesOf(Content.FromText(text[paragraph]));
            _numbers.Add((ulong)hashes.Length);
            _numbers.AddRange(hashes);
        }

        return CollectionsMarshal.AsSpan(_numbers);
    }

    private static ulong[] DigestOf(ReadOnlySpan<char> text)
    {
        var digest = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text));
        return [(ulong)(digest >> 64), (ulong)digest];
    }

    /// <summary>Each run of white space becomes one space, and none stays at either end.</summary>
    private ReadOnlySpan<char> WithSingleSpaces(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAny(OtherSpaces) && !text.Contains("  ", StringComparison.Ordinal))
        {
            return text.Trim();
        }

        if (_buffer.Length < text.Length)
        {
            _buffer = new char[2 * text.Length];
        }

        var length = 0;
        var wasSpace = false;
        foreach (var character in text.Trim())
        {
            var isSpace = char.IsWhiteSpace(character);
            _buffer[length] = isSpace ? ' ' : character;
            length += isSpace && wasSpace ? 0 : 1;
            wasSpace = isSpace;
        }

        return _buffer.AsSpan(0, length);
    }
}

/// <summary>
/// What <see cref="ParagraphHasher"/> gives for a text: the digest of the whole text, the number of its paragraphs that
/// are not compared, and then for each other paragraph the number of its hashes and those hashes.
/// </summary>
internal readonly ref struct HashedParagraphs(ReadOnlySpan<ulong> numbers)
{
    private const int HeaderLength = 3;

    private readonly ReadOnlySpan<ulong> _numbers = numbers;

    /// <summary>Only for a text that is not blank.</summary>
    public UInt128 TextDigest => DigestAt(0);

    public bool HasUncompared => _numbers is [_, _, > 0, ..];

    public UInt128 DigestAt(int start) => new(_numbers[start], _numbers[start + 1]);

    /// <summary>Where the hashes of each compared paragraph lie among the numbers.</summary>
    public List<(int Start, int Length)> Compared()
    {
        List<(int Start, int Length)> places = [];
        for (var next = HeaderLength; next < _numbers.Length; next += 1 + places[^1].Length)
        {
            places.Add((next + 1, (int)_numbers[next]));
        }

        return places;
    }
}
