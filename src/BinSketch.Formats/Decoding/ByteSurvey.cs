using System.Buffers;
using System.IO.Hashing;
using System.Text;
using System.Text.Unicode;

namespace BinSketch.Formats.Decoding;

/// <summary>One pass over the whole content: its hash, and the evidence for its encoding.</summary>
internal sealed class ByteSurvey
{
    private const int BlockBytes = 1 << 16;

    /// <summary>The bytes that Windows-1252 leaves undefined.</summary>
    private static readonly SearchValues<byte> Undefined = SearchValues.Create(0x81, 0x8D, 0x8F, 0x90, 0x9D);

    /// <summary>Quotes, dashes, spaces and dots, which Windows-1252 text may have between two letters.</summary>
    private static readonly SearchValues<byte> WordPunctuation = SearchValues.Create(
        0x85,
        0x91,
        0x92,
        0x93,
        0x94,
        0x95,
        0x96,
        0x97,
        0xA0,
        0xAD,
        0xB4,
        0xB7
    );

    private long _invalidBytes;
    private long _lineOffset;
    private long _unlikelyBytes;
    private bool _hasUndefinedByte;

    public ulong Hash { get; private set; }

    /// <summary>The offset of the first byte that is not valid UTF-8; -1 if there is none.</summary>
    public long FirstInvalidOffset { get; private set; } = -1;

    /// <summary>
    /// Whether a quote may follow a backslash. In UTF-16 and UTF-32, whether there is a backslash at all.
    /// </summary>
    public bool HasEscapedQuote { get; private set; }

    /// <summary>
    /// Where the first line starts that is over the limit and longer than a block; -1 if there is none.
    /// </summary>
    public long LongLineOffset { get; private set; } = -1;

    public bool HasQuote { get; private set; }

    /// <summary>Whether some characters beyond ASCII are in UTF-8.</summary>
    public bool HasUtf8 { get; private set; }

    /// <summary>
    /// Whether the bytes that are not UTF-8 stand where accents and punctuation would in Windows-1252 text.
    /// </summary>
    public bool LooksLikeWindows1252 => !_hasUndefinedByte && 10 * _unlikelyBytes <= _invalidBytes;

    public static ByteSurvey Of(Stream content, ReadLimits limits, CancellationToken cancellation)
    {
        var survey = new ByteSurvey();
        var hash = new XxHash3();

        // A folder has thousands of small files, and a new buffer for each would cost more than reading them.
        using var rented = MemoryPool<byte>.Shared.Rent(BlockBytes);
        var buffer = rented.Memory.Span[..BlockBytes];
        long offset = 0;
        var carried = 0;
        int count;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            count = content.ReadAtLeast(buffer[carried..], buffer.Length - carried, throwOnEndOfStream: false);
            hash.Append(buffer.Slice(carried, count));
            var block = buffer[..(carried + count)];
            survey.MeasureLines(block, offset, limits.MaxLineBytes);
            survey.HasQuote = survey.HasQuote || block.Contains((byte)'"');
            survey.HasEscapedQuote =
                survey.HasEscapedQuote || block.IndexOf("\\\""u8) >= 0 || block.IndexOf("\\\0"u8) >= 0;

            // The last character may go on in the next block.
            var last = block.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF);
            carried = count > 0 && last >= 0 && block.Length - last < 4 ? block.Length - last : 0;
            survey.Inspect(block[..^carried], offset);
            offset += block.Length - carried;
            block[^carried..].CopyTo(buffer);
        } while (count != 0);

        survey.Hash = hash.GetCurrentHashAsUInt64();
        return survey;
    }

    private void MeasureLines(ReadOnlySpan<byte> block, long offset, int maxLineBytes)
    {
        var first = block.IndexOfAny((byte)'\n', (byte)'\r');
        if (LongLineOffset < 0 && offset + (first < 0 ? block.Length : first) - _lineOffset > maxLineBytes + 3L)
        {
            LongLineOffset = _lineOffset;
        }

        if (first >= 0)
        {
            _lineOffset = offset + block.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        }
    }

    private void Inspect(ReadOnlySpan<byte> block, long offset)
    {
        if (Utf8.IsValid(block))
        {
            HasUtf8 |= !Ascii.IsValid(block);
            return;
        }

        var i = 0;
        while (true)
        {
            var asciiLength = block[i..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
            if (asciiLength < 0)
            {
                return;
            }

            i += asciiLength;
            if (Rune.DecodeFromUtf8(block[i..], out _, out var length) == OperationStatus.Done)
            {
                // In Windows-1252, ß or É before a closing quote, and é before " »", are UTF-8 by chance.
                HasUtf8 |= block[i..] is not ([0xDF or 0xC9, ..] or [0xE9, 0xA0, 0xBB, ..]);
                i += length;
                continue;
            }

            FirstInvalidOffset = FirstInvalidOffset < 0 ? offset + i : FirstInvalidOffset;
            _invalidBytes++;
            _hasUndefinedByte |= Undefined.Contains(block[i]);
            _unlikelyBytes += IsUnlikely(block, i) ? 1 : 0;
            i++;
        }
    }

    /// <summary>
    /// Whether a byte is unlikely at its place in Windows-1252 text. Other alphabets give long runs of high bytes, and
    /// other Latin code pages put symbols and capitals inside words.
    /// </summary>
    private static bool IsUnlikely(ReadOnlySpan<byte> block, int i)
    {
        if (block[i..] is [>= 0x80 and var a, >= 0x80 and var b, >= 0x80, >= 0x80, ..] && a != b)
        {
            return true;
        }

        var value = block[i];
        var afterSmall = i > 0 && char.IsAsciiLetterLower((char)block[i - 1]);
        var beforeSmall = i + 1 < block.Length && char.IsAsciiLetterLower((char)block[i + 1]);
        var small = value is (>= 0xDF and not 0xF7) or 0x9A or 0x9C or 0x9E;
        var capital = value is (>= 0xC0 and <= 0xDE and not 0xD7) or 0x8A or 0x8C or 0x8E or 0x9F;
        return afterSmall
            && !small
            && !WordPunctuation.Contains(value)
            && (beforeSmall || capital || value is 0x82 or 0x83);
    }
}
