namespace BinSketch.Features.Text;

/// <summary>Receives a document's features, repeats included.</summary>
internal interface IFeatureSink
{
    /// <param name="feature">The feature's bytes, valid during the call only.</param>
    void Add(ReadOnlySpan<byte> feature);
}
