using System.IO.Hashing;
using System.Runtime.InteropServices;
using BinSketch.Features.Text;

namespace BinSketch.Features;

/// <summary>Hashes the words of a text, and keeps their order and their repeats.</summary>
internal sealed class WordSequence(TextOptions options) : IContentHasher, IFeatureSink
{
    private readonly TextOptions _words = options with { Unit = TextUnit.Word, Shingle = 1 };
    private readonly List<ulong> _hashes = [];

    public ReadOnlySpan<ulong> HashesOf(Content content)
    {
        var text = content.Text
            ?? throw BinSketchException.Invalid(
                $"The record was not read as a text, so it has no runs of words. Name its text in "
                    + $"{Mention.Option("textColumn")}."
            );
        _hashes.Clear();
        TextCutter.Cut(text, _words, this);
        return CollectionsMarshal.AsSpan(_hashes);
    }

    public void Add(ReadOnlySpan<byte> feature) => _hashes.Add(XxHash3.HashToUInt64(feature));
}
