namespace BinSketch;

/// <summary>How sketches are clustered.</summary>
public enum ClusterAlgorithm
{
    /// <summary>By cosine, around mean directions. Suits text.</summary>
    SphericalKMeans,

    /// <summary>By Hamming distance, around majority sketches. Suits categorical rows.</summary>
    KModes,
}

/// <summary>A division of a collection into clusters.</summary>
public sealed record ClustersRequest
{
    /// <summary>How sketches are clustered.</summary>
    public ClusterAlgorithm Algorithm { get; init; }

    /// <summary>The number of clusters.</summary>
    public required int K { get; init; }

    /// <summary>The same seed gives the same clusters for the same collection.</summary>
    public ulong Seed { get; init; }

    /// <summary>For a collection with adaptive widths, the one width to sketch at. The default is 4,096.</summary>
    public int? SketchBits { get; init; }
}

/// <summary>Documents that belong together.</summary>
/// <param name="Representative">The id of the member nearest to the centre.</param>
/// <param name="Members">The ids of all members, the representative among them.</param>
public sealed record DocumentCluster(string Representative, IReadOnlyList<string> Members)
{
    /// <summary>
    /// A few words or items that set the members apart, the most telling first. They come from "preview" in the
    /// members'
    /// metadata. Null if there are no previews, or if nothing stands out.
    /// </summary>
    public IReadOnlyList<string>? Description { get; init; }
}
