namespace BinSketch.Features;

/// <summary>Turns content into the numbers by which it is compared. For one thread.</summary>
internal interface IContentHasher
{
    /// <summary>Valid until the next call. Throws a <see cref="BinSketchException"/> for unsuitable content.</summary>
    ReadOnlySpan<ulong> HashesOf(Content content);
}
