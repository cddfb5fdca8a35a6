using System.Buffers;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.Unicode;
using BinSketch.Features.Text;
using BinSketch.Model;

namespace BinSketch.Features;

/// <summary>
/// Turns content into its set of feature hashes. Changing any byte that is hashed here invalidates stored data.
/// </summary>
internal sealed class FeatureHasher : IContentHasher, IFeatureSink
{
    public const int MaxFeatures = Quotas.LargestSet;

    /// <summary>No UTF-8 text has this byte, so no two pairs of column and value give the same feature.</summary>
    private const byte CategorySeparator = 0xFF;

    private readonly long _seed;
    private readonly TextOptions _text;
    private ulong[] _hashes;
    private int _count;
    private byte[] _buffer = [];
    private FeatureHandler? _onFeature;

    /// <summary>A hasher keeps its buffers from one content to the next, and is for one thread.</summary>
    public FeatureHasher(ulong seed, TextOptions text, int expected = 64)
    {
        _seed = unchecked((long)seed);
        _text = text;
        _hashes = new ulong[expected];
    }

    private delegate void FeatureHandler(ulong hash, ReadOnlySpan<byte> feature);

    /// <summary>Returns the distinct hashes of the content's features, in ascending order.</summary>
    public static ulong[] Hash(Content content, ulong seed, TextOptions text)
    {
        var expected = content.Indices?.Length ?? content.Tokens?.Length ?? content.Categories?.Length ?? 64;
        var hasher = new FeatureHasher(seed, text, expected);
        var hashes = hasher.HashesOf(content);
        return hashes.Length == hasher._hashes.Length ? hasher._hashes : hashes.ToArray();
    }

    /// <summary>The readable form of each of the content's features, in the order of their hashes.</summary>
    /// <param name="content">The content.</param>
    /// <param name="hashes">What <see cref="Hash"/> gives for it.</param>
    /// <param name="seed">The collection's seed.</param>
    /// <param name="text">How the collection cuts text.</param>
    public static string[] Name(Content content, ulong[] hashes, ulong seed, TextOptions text)
    {
        var names = new string?[hashes.Length];
        var hasher = new FeatureHasher(seed, text)
        {
            _onFeature = (hash, feature) => names[Array.BinarySearch(hashes, hash)] ??= Readable(feature),
        };
        hasher.HashesOf(content);
        return names!;
    }

    /// <summary>As <see cref="Hash"/>, but valid only until the next call.</summary>
    public ReadOnlySpan<ulong> HashesOf(Content content)
    {
        _count = 0;
        if (content.Indices is { } indices)
        {
            AddIndices(indices);
        }
        else if (content.Tokens is { } tokens)
        {
            AddTokens(tokens);
        }
        else if (content.Categories is { } categories)
        {
            AddCategories(categories);
        }
        else
        {
            TextCutter.Cut(content.Text!, _text, this);
        }

        DropRepeats();
        return _hashes.AsSpan(0, _count);
    }

    public void Add(ReadOnlySpan<byte> feature)
    {
        if (_count == _hashes.Length)
        {
            MakeRoom();
        }

        var hash = XxHash3.HashToUInt64(feature, _seed);
        _hashes[_count++] = hash;
        _onFeature?.Invoke(hash, feature);
    }

    private static string Readable(ReadOnlySpan<byte> feature)
    {
        var separator = feature.IndexOf(CategorySeparator);
        return separator < 0
            ? Encoding.UTF8.GetString(feature)
            : $"{Encoding.UTF8.GetString(feature[..separator])}: {Encoding.UTF8.GetString(feature[(separator + 1)..])}";
    }

    private void AddIndices(ulong[] indices)
    {
        Span<byte> digits = stackalloc byte[20];
        foreach (var index in indices)
        {
            index.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture);
            Add(digits[..length]);
        }
    }

    private void AddTokens(string[] tokens)
    {
        foreach (var token in tokens)
        {
            var length = Encode(token, 0, "token");
            Add(_buffer.AsSpan(0, length));
        }
    }

    private void AddCategories(KeyValuePair<string, string?>[] categories)
    {
        foreach (var (column, value) in categories)
        {
            if (!string.IsNullOrEmpty(value))
            {
                var length = Encode(column, 0, "column name");
                _buffer[length] = CategorySeparator;
                length = Encode(value, length + 1, "category");
                Add(_buffer.AsSpan(0, length));
            }
        }
    }

    /// <summary>
    /// Writes the text as UTF-8 into the buffer at <paramref name="start"/>, and returns the offset of its end. The
    /// buffer keeps one spare byte there for a separator.
    /// </summary>
    private int Encode(string? text, int start, string what)
    {
        if (text is null)
        {
            throw BinSketchException.Invalid($"A {what} is null. Give a string, or leave it out.");
        }

        var room = checked(start + (3 * text.Length) + 1);
        if (_buffer.Length < room)
        {
            Array.Resize(ref _buffer, Math.Max(room, 128));
        }

        var status = Utf8.FromUtf16(
            text,
            _buffer.AsSpan(start),
            out _,
            out var written,
            replaceInvalidSequences: false
        );
        if (status != OperationStatus.Done)
        {
            throw BinSketchException.Invalid($"A {what} has a lone surrogate, which is no text. Remove it.");
        }

        return start + written;
    }

    /// <summary>
    /// Removes repeats from a large array before growing it. A long text is mostly repeats, so this keeps memory in
    /// proportion to the set rather than to the text.
    /// </summary>
    private void MakeRoom()
    {
        if (_count >= 1 << 16)
        {
            DropRepeats();
        }

        if (_count >= _hashes.Length / 2)
        {
            Array.Resize(ref _hashes, Math.Max(64, 2 * _hashes.Length));
        }
    }

    private void DropRepeats()
    {
        _count = SortedSet.OfHashes(_hashes.AsSpan(0, _count));
        if (_count > MaxFeatures)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The set has more than {MaxFeatures:N0} distinct features. Split it."
            );
        }
    }
}
